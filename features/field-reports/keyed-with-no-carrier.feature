@field-report
Feature: Keyed with no carrier
  The tune is abandoned, the radio is unkeyed and restored, and the reason is given.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario: The radio unkeys itself
    Given the radio unkeys itself 300 ms after keying
    When the station tunes
    Then the tune fails with "unkeyed itself"

  Scenario: The mode makes no RF
    When the station starts tuning
    And the carrier has been on for 200 ms
    And the operator selects USB
    Then the tune fails with "makes no RF"
    And no carrier lasted longer than 1.5 s
