Feature: A tune
  Any controller should pass this: our drivers, your firmware or your program.

  Scenario: An awkward load on 40 m
    Given an IC-7300 on 7.1 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms
    When the station tunes
    Then the tune succeeds
    And the SWR is below 1.5
