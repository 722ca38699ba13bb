@field-report
Feature: Replies are split or joined by a USB adapter
  Every split gives the same result.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario Outline: <fault>
    Given <fault>
    When the station tunes
    Then the tune succeeds

    Examples:
      | fault                                              |
      | the radio's adapter delivers in pieces 16 ms apart |
      | the radio's adapter delivers in pieces 1 ms apart  |
      | the reply to every command pauses for 16 ms        |
      | the tuner's adapter delivers in pieces 16 ms apart |
