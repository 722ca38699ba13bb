@field-report
Feature: DATA or the filter is lost after a tune
  A change of mode resets both, so all three are restored.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario: It starts in USB-D with filter 3
    Given the operator selects USB-D
    And the operator selects filter 3
    When the station tunes
    Then the tune succeeds
    And the radio is in USB-D with filter 3
