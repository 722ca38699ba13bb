@tune
Feature: A whole tune
  The controller saves the radio's settings, sends a low carrier while the tuner
  searches, and leaves everything as it found it.

  Scenario Outline: A <tuner> matches the <antenna> on <frequency>
    Given an IC-7300 on <frequency> in CW at 100 W
    And a <tuner> tuner
    And the antenna "../antennas/<antenna>.s1p"
    When the station tunes
    Then the tune succeeds
    And the SWR is below 1.5

    Examples:
      | tuner       | antenna       | frequency  |
      | mAT-1500Pro | dipole-40m    | 7.15 MHz   |
      | mAT-1500Pro | doublet-31m   | 14.074 MHz |
      | mAT-1500Pro | vertical-43ft | 10.12 MHz  |
      | relay12     | dipole-40m    | 7.29 MHz   |
      | relay12     | doublet-31m   | 7.074 MHz  |
      | relay12     | vertical-43ft | 3.6 MHz    |
      | MFJ-998     | doublet-31m   | 3.7 MHz    |
      | AH-4        | vertical-43ft | 7.1 MHz    |
      | PicATU500   | dipole-40m    | 21.2 MHz   |
      | SymTuner750 | doublet-31m   | 10.12 MHz  |

  Scenario Outline: A <tuner> cannot match a short circuit, and the controller says so
    Given an IC-7300 on 28.4 MHz in USB at 100 W
    And a <tuner> tuner
    And an antenna of 0 ohms
    When the station tunes
    Then the tune fails
    And the radio is receiving

    Examples:
      | tuner       |
      | mAT-1500Pro |
      | relay12     |
      | MFJ-998     |
      | AH-4        |

  Rule: The carrier goes out on the transmit VFO

    Background:
      Given a mAT-1500Pro tuner
      And an antenna of 25+j40 ohms

    Scenario Outline: An <radio> in split with VFO <selected> selected
      Given an <radio> on 7.074 MHz in USB-D at 50 W
      And the operator selects VFO <selected>
      And the operator selects filter 3
      And split is on with the transmit VFO on 7.176 MHz in LSB
      When the station tunes
      Then the tune succeeds
      And the radio transmitted only on 7.176 MHz
      And the tuner was sent "82 07 11" once
      And the radio is in USB-D with filter 3
      And the radio is as it was before the tune

      Examples:
        | radio   | selected |
        | IC-7300 | A        |
        | IC-7300 | B        |
        | IC-7700 | A        |
        | IC-7700 | B        |

    Scenario: Two VFOs that hold the same are still told apart
      Given an IC-7700 on 7.1 MHz in LSB at 50 W
      And the operator selects VFO B
      And split is on with the transmit VFO on 7.1 MHz
      When the station tunes
      Then the tune succeeds
      And the radio is as it was before the tune

  Rule: Whatever else the operator had chosen comes back

    Scenario: The internal tuner is out of the way for the tune only
      Given an IC-7700 on 14.2 MHz in AM at 40 W
      And the radio's address is 6E
      And the CI-V echo is off
      And the operator selects antenna 3
      And the operator turns the internal tuner on
      And a relay12 tuner
      And an antenna of 200 ohms
      When the station tunes
      Then the tune succeeds
      And the radio was sent "1C 01 00" once
      And the radio is in AM
      And the radio is as it was before the tune
