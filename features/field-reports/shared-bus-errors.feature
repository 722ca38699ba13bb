@field-report
Feature: Errors when an amplifier or a second program shares the bus
  A frame for another station is skipped, and does not extend the deadline.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario: Another station's answer comes between each command and its echo
    Given the frame "FE FE E1 94 03 00 00 10 07 00 FD" comes before the echo of every command
    When the station tunes
    Then the tune succeeds
    And the radio is on 14.074 MHz

  Scenario: A silent radio is noticed in time, however much else is heard
    Given another station sends "FE FE E1 94 03 00 00 10 07 00 FD" every 100 ms
    And the radio misses every command
    When the station tunes
    Then the tune fails
    And the tune takes less than 4 s
