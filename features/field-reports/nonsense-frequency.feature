@field-report
Feature: Two pollers send the radio to a nonsense frequency
  Overlapping bytes are ANDed into other valid digits, and there is no checksum.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario: The changed echo gives the collision away, and the write is repeated
    Given the first command "05" collides with "FE FE 94 E0 05 00 00 30 21 00 FD"
    When the driver sets the radio to 7.1 MHz
    Then the trace mentions "1.100 MHz"
    And the radio is on 7.1 MHz

  Scenario: With no echo, reading back catches a power that was ANDed
    Given the CI-V echo is off
    And the first command "14 0A 02" collides with "FE FE 94 E0 14 0A 00 55 FD"
    When the station tunes
    Then the tune succeeds
    And the radio is set to 100 W
