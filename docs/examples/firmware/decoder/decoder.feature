Feature: A band decoder with no button

  Background:
    Given an IC-7300 on 7.1 MHz in USB at 10 W
    Then the controller's output "40m" is on within 1 s

  Scenario: It follows the dial
    When the operator turns the dial to 14.1 MHz
    Then the controller prints "band 20m"
    And the controller's output "20m" is on
    And the controller's output "40m" is off

  Scenario: No relay moves while the radio transmits
    When the operator keys the radio
    And the operator turns the dial to 14.1 MHz
    And 1 s passes
    Then the controller's output "40m" is on
    When the operator unkeys the radio
    Then the controller's output "20m" is on within 1 s

  Scenario: The lock switch freezes it
    When the controller's input "lock" is turned on
    And the operator turns the dial to 14.1 MHz
    And 1 s passes
    And the operator types "?" on the controller's console
    Then the controller prints "locked"
    And the controller's output "40m" is on

  Scenario: It remembers the band
    When the operator turns the radio off
    And the controller is power-cycled
    Then the controller's output "40m" is off
    And the controller's output "40m" is on within 100 ms
    And the controller's EEPROM cell 00 is 01
