Feature: My station
  Every scenario is also held to the safety rules, such as "ends-unkeyed".

  Background:
    Given an IC-7300 on 7.1 MHz in USB at 100 W
    And an antenna of 120-j80 ohms

  Scenario Outline: The <tuner> matches an awkward load
    Given a <tuner> tuner
    When the station tunes
    Then the tune succeeds
    And the SWR is below 1.5
    And the radio is as it was before the tune

    Examples:
      | tuner       |
      | relay12     |
      | mAT-1500Pro |

  Scenario: The radio misses the command to unkey
    Given a relay12 tuner
    And the radio misses the first command "1C 00 00"
    When the station tunes
    Then the radio is receiving

  Scenario: The tuner hangs with the carrier on
    Given a mAT-1500Pro tuner
    And the tuner never finishes
    When the station tunes
    Then the tune fails
    And the radio is receiving
