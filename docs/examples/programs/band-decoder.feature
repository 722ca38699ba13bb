Feature: A band decoder

  Scenario: It follows the dial, and sends nothing
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    When the operator turns the dial to 7.1 MHz
    Then the controller prints "band 40m"
    When the operator turns the dial to 21.2 MHz
    Then the controller prints "band 15m"
    And the radio was never sent ""
