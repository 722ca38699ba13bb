@tune @sweep
Feature: Every radio with every tuner
  These are what the fault sweep explores: 'tunerbench explore builtin:tuning/every-pair.feature'.

  Scenario Outline: An <radio> and a <tuner>
    Given an <radio> on 7.1 MHz in USB-D at 100 W
    And a <tuner> tuner
    And an antenna of 120-j80 ohms
    And <also>
    When the station tunes
    Then the tune succeeds
    And the SWR is below 1.5
    And the radio is receiving
    And the radio is as it was before the tune
    And the radio never put out more than 10 W

    Examples:
      | radio   | tuner       | also                                           |
      | IC-7300 | mAT-1500Pro | the CI-V echo is on                            |
      | IC-7300 | relay12     | split is on with the transmit VFO on 7.176 MHz |
      | IC-7300 | MFJ-998     | the CI-V echo is off                           |
      | IC-7300 | AH-4        | the operator turns the internal tuner on       |
      | IC-7300 | PicATU500   | the operator selects FM                        |
      | IC-7300 | SymTuner750 | the operator selects VFO B                     |
      | IC-7700 | mAT-1500Pro | split is on with the transmit VFO on 7.176 MHz |
      | IC-7700 | relay12     | the CI-V echo is off                           |
      | IC-7700 | MFJ-998     | split is on with the transmit VFO on 7.1 MHz   |
      | IC-7700 | AH-4        | the operator selects antenna 3                 |
      | IC-7700 | PicATU500   | the operator turns the internal tuner on       |
      | IC-7700 | SymTuner750 | the CI-V echo is on                            |
