@field-report
Feature: The neighbouring memory is recalled
  An RF counter with 8 kHz steps reads 7.101 MHz as 7.096. The commanded frequency wins within that error.

  Scenario Outline: With frequency source <source>
    Given an IC-7300 on 7.095 MHz in FM at 8 W
    And a SymTuner750 tuner
    And the remote sends "(9)3411#"
    And 100 ms pass
    And the remote sends "429#45#"
    And the operator turns the dial to 7.101 MHz
    And 100 ms pass
    And the remote sends "4210#45#53<source>#"
    When the operator keys the radio
    And 100 ms pass
    Then the relays are at L <L> and C 0

    Examples:
      | source | L  |
      | 2      | 9  |
      | 3      | 10 |
