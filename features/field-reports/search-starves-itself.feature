@field-report
Feature: The search starves itself
  A bad trial folds the radio back under the detector's threshold.

  Background:
    Given an IC-7300 on 7.1 MHz in USB at 100 W
    And a relay12 tuner

  Scenario: It backs out of the starved trials and still matches
    Given the tuner's "detector scale" is 0.006 V
    And an antenna of 60 ohms
    When the station tunes
    Then the tune succeeds

  Scenario: With every trial starved, it ends and says why
    Given the tuner's "detector scale" is 0.001 V
    And an antenna of 1000 ohms
    When the station tunes
    Then the tune fails with "too little RF"
    And the tune takes less than 8 s
