@field-report
Feature: A read never returns on Windows
  Deadlines hold above a link that ignores cancellation, and no reply is swallowed.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario: A reply is lost on each link
    Given the radio's link ignores cancellation
    And the tuner's link ignores cancellation
    And the reply to the first command "04" is lost
    And the tuner misses the first command
    When the station tunes
    Then the tune succeeds
    And the radio was sent "19 00" once
    And the tuner was sent "82" twice
