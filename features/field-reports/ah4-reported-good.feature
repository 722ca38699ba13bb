@field-report
Feature: An AH-4-style tuner is reported good when it was not
  Each tuner has its own timeout, and the SWR is checked afterwards.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And an AH-4 tuner

  Scenario: KEY is held for 6 s, and that is a good tune
    Given an antenna of 120-j80 ohms
    And the tuner's "relay time" is 30 ms
    When the station tunes
    Then the tune succeeds
    And the tune takes more than 7 s

  Scenario: It fails with no pulse
    Given an antenna of 0 ohms
    And the tuner's "failure pulse" is no
    When the station tunes
    Then the tune fails with "no match"
