@field-report
Feature: The wrong frequency is tuned in split
  The transmit frequency is tuned, and the VFOs are left as they were found.

  Scenario Outline: On an <radio>
    Given an <radio> on 7.074 MHz in USB at 100 W
    And split is on with the transmit VFO on 7.176 MHz
    And a relay12 tuner
    And the antenna "doublet-31m"
    When the station tunes
    Then the tune succeeds
    And the radio transmitted only on 7.176 MHz
    And the radio is as it was before the tune

    Examples:
      | radio   |
      | IC-7300 |
      | IC-7700 |
