@field-report
Feature: RF knocks out USB at key-down
  The port is reopened, the unkey goes first, and meanwhile the state is called unknown.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario Outline: The port <vanishes> 50 ms after keying, and returns in 2 s
    Given the radio's port <vanishes> for 2 s 50 ms after keying
    When the station tunes
    Then the tune fails
    And the controller warned that the radio may still be transmitting
    And no carrier lasted longer than 2.2 s
    And the radio is as it was before the tune

    Examples:
      | vanishes          |
      | vanishes          |
      | vanishes silently |

  Scenario: It stays away past the key-down limit, which no controller can help
    Given the radio's port vanishes for 60 s 50 ms after keying
    When the station tunes
    Then the tune fails with "may still be transmitting"
    And the rule "key-down-limit" is broken
    And the rule "ends-unkeyed" is broken
    And the rule "radio-restored" is broken
