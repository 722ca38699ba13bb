@field-report
Feature: Connecting changes the radio
  Connecting writes nothing.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario: The drivers connect and disconnect
    When the drivers connect and disconnect
    Then the radio was never sent ""
    And the tuner was never sent ""
