@tune
Feature: What the fault sweep has found
  Each of these once broke a rule with our drivers.

  Scenario: A radio that is deaf after each command is still confirmed to be receiving
    Given an IC-7300 on 7.1 MHz in USB-D at 100 W
    And an AH-4 tuner
    And the operator turns the internal tuner on
    And the radio refuses the first command "06 05 01"
    And the radio misses every command sent within 20 ms of the one before
    When the station tunes
    Then the tune fails with "refused"
    And the radio is as it was before the tune

  Scenario: Answers that all lose their antenna byte do not move the antenna
    Given an IC-7700 on 7.1 MHz in USB at 100 W
    And an AH-4 tuner
    And the operator selects antenna 3
    And byte 6 of the reply to the first 3 commands "12" is lost
    When the station tunes
    Then the radio is on antenna 3
