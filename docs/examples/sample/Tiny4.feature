Feature: A tuner and a step of our own

  Background:
    Given an IC-7300 on 7.1 MHz in USB at 100 W
    And a Tiny4 tuner
    And an antenna of 120-j80 ohms

  Scenario: It finds a match
    When the station tunes
    Then the tune succeeds
    And less than 2% of the power comes back

  Scenario: The bench's faults reach it
    Given the tuner misses the first command "54"
    When the station tunes
    Then the tune fails with "did not answer"
    And the radio is receiving
