@field-report
Feature: Opening the port keys the radio
  The system raises RTS and DTR on opening, so the driver lowers them at once.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario Outline: <line> is wired to PTT
    Given <line> is wired to PTT
    When the drivers connect and disconnect
    Then no carrier lasted longer than 1 ms

    Examples:
      | line |
      | RTS  |
      | DTR  |

  Scenario: Both are wired to PTT
    Given RTS is wired to PTT
    And DTR is wired to PTT
    When the station tunes
    Then the tune succeeds

  Scenario: And again after the port has come back
    Given RTS is wired to PTT
    And the radio's port vanishes for 100 ms after 200 ms
    When the station tunes
    Then the tune succeeds
