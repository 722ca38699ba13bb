@field-report
Feature: The high bands never match
  The poor match is reported, and a relay walk into a dummy load names the stuck relays.

  Background:
    Given an IC-7300 on 14.1 MHz in USB at 100 W
    And a relay12 tuner

  Scenario: The two lowest L relays are stuck on, and 10 m is out of reach
    Given the operator turns the dial to 28.4 MHz
    And an antenna of 44-j80 ohms
    And the SWR limit is 1.3
    And the station tunes
    And the tune succeeds
    And relays L1 and L2 are stuck on
    When the station tunes
    Then the tune fails with "no match"

  Scenario Outline: The walk names <names>
    Given relays <stuck>
    Then a relay walk names "<names>"

    Examples:
      | stuck                        | names     |
      | L1 and L2 are stuck on       | L1 L2     |
      | C1, C12 and L9 are stuck off | L9 C1 C12 |

  Scenario: On a sound tuner it names none
    Then a relay walk names ""
