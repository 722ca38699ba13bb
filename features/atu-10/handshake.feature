@atu-10
Feature: The ATU-10
  To check a build: tunerbench run builtin:atu-10 --tuner atu-10=firmware:FILE

  Background:
    Given an IC-7300 on 7.1 MHz in FM at 5 W
    And an ATU-10 tuner
    And an antenna of 120-j80 ohms
    And the tuner has booted

  Scenario: Its button tunes
    When the station tunes
    Then the SWR is below 1.5
    And the tuner's display contains "SWR="

  Scenario: START tunes, with KEY asserted meanwhile
    When the bench asserts START
    Then KEY is asserted within 1 s
    When the bench releases START
    And the operator sets the power to 12 W
    And the operator keys the radio
    Then KEY is released within 15 s
    And the SWR is below 1.5

  Scenario: A short START takes the match out
    Given the station tunes
    And 1 s passes
    When the bench pulses START for 70 ms
    And 2 s pass
    Then the SWR is above 3

  Scenario: It retunes by itself when the antenna changes
    Given the station tunes
    And an antenna of 90+j40 ohms
    When the operator keys the radio
    And 8 s pass
    Then the SWR is below 1.5

  Scenario: Its relays stay as they are without power
    Given the station tunes
    When the tuner is power-cycled
    And 100 ms pass
    Then the SWR is below 1.5
