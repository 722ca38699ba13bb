Feature: A tuner with no button

  Scenario: It matches, and counts the frequency
    Given an IC-7300 on 7.1 MHz in USB at 100 W
    And a searcher tuner
    And an antenna of 120-j80 ohms
    When the station tunes
    Then the SWR is below 1.3
    And the tuner prints "tuned at 7.1 MHz"
