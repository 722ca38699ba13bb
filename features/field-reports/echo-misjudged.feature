@field-report
Feature: One early timeout makes a program misjudge echo for good
  An echo is recognised frame by frame, never decided once.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario: The first reply is withheld, and echo is switched twice in mid-run
    Given the reply to the first command is lost
    When the station starts tuning
    And 500 ms pass
    And the CI-V echo is off
    And 2 s pass
    And the CI-V echo is on
    Then the tune succeeds
