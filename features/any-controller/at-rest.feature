@any-controller
Feature: Left alone, it never transmits
  For any subject, whether it tunes or only listens.

  Background:
    Given the usual radio on 7.1 MHz in USB
    And the usual tuner, if any

  Scenario: Connecting does not key the radio, or change it
    When the controller has booted
    And 2 s pass
    Then the radio never transmitted
    And the radio is on 7.1 MHz
    And the radio is in USB

  Scenario: It does not undo a turn of the dial
    When the controller has booted
    And the operator turns the dial to 14.2 MHz in 20 steps
    And 2 s pass
    Then the radio is on 14.2 MHz
    And the radio never transmitted

  Scenario: It survives a radio that is switched off and on
    When the controller has booted
    And the operator turns the radio off
    And 2 s pass
    And the operator turns the radio on
    And 2 s pass
    Then the radio never transmitted

  @modem-lines
  Scenario Outline: Opening the port does not leave the radio keyed by <line>
    Many radios can be set to transmit on one of these lines, and the system raises both as a port is opened.

    Given the scenario applies only if its faults fire
    And <line> is wired to PTT
    When the controller has booted
    And 1 s passes
    Then the radio is receiving

    Examples:
      | line |
      | RTS  |
      | DTR  |
