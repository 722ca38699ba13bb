@field-report
Feature: The dial is turned during a poll
  Every broadcast is parsed, and none is taken for the reply.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario: Fourteen broadcasts arrive in one read, with the reply behind them
    Given the radio's adapter delivers in pieces 100 ms apart
    When the operator turns the dial to 14.088 MHz in 14 steps
    Then the driver reads 14.088 MHz from the radio
