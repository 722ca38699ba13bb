@field-report
Feature: A late "receiving" answer arrives after key-down
  One request is in flight, and an old reply is never taken for a new one.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario Outline: Answers about PTT come <delay> late, and the first unkey is missed
    Given the replies to the first 5 commands "1C 00" are <delay> late
    And the radio misses the first command "1C 00 00"
    When the station tunes
    Then the tune succeeds
    And the radio is receiving

    Examples:
      | delay  |
      | 60 ms  |
      | 310 ms |
      | 450 ms |
