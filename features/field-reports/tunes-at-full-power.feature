@field-report
Feature: It tunes at full power
  The power is read back before keying, and the Po meter is watched.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario: The power is acknowledged but not applied, once
    Given the radio acknowledges the first command "14 0A" but does not apply it
    When the station tunes
    Then the tune succeeds
    And the radio never put out more than 10 W

  Scenario: It is never applied
    Given the radio acknowledges every command "14 0A" but does not apply it
    When the station tunes
    Then the tune fails with "does not read it back"
    And the radio never transmitted

  Scenario: Even the read-back lies, and the Po meter stops the tune before any relay moves
    Given an antenna of 60 ohms
    And the radio acknowledges every command "14 0A" but does not apply it
    And the replies to the 4th 8 commands "14 0A" are replaced by "FE FE E0 94 14 0A 00 20 FD"
    When the station tunes
    Then the tune fails with "put out 100 W"
    And no relay moved
    And no carrier lasted longer than 50 ms
