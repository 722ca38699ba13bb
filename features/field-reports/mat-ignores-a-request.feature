@field-report
Feature: The mAT ignores a request
  An adapter that splits its four bytes breaks the 10 ms limit. With no 00, the request is sent again.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario: The first two requests are split
    Given the tuner's adapter splits the first 2 commands by 16 ms
    When the station tunes
    Then the tune succeeds
    And the trace mentions "dropped a request"
    And the tuner was sent "82" 3 times
