@tune @internal
Feature: The internal tuner as a station of its own
  With no tuner step, the station tunes with the radio's own.

  Scenario Outline: An <radio> matches a mild mismatch
    Given an <radio> on 7.1 MHz in USB at 100 W
    And an antenna of 120 ohms
    When the station tunes
    Then the tune succeeds
    And the radio was sent "1C 01 02" once
    And the transmitter sees an SWR below 1.5
    And the SWR is above 2.3
    And the radio is receiving

    Examples:
      | radio        |
      | IC-7300      |
      | IC-7700      |
      | IC-7610      |
      | IC-746PRO    |
      | IC-756PROIII |

  Scenario: A mismatch beyond its range is a failure
    Given an IC-7300 on 7.1 MHz in USB at 100 W
    And an antenna of 400 ohms
    When the station tunes
    Then the tune fails with "no match"
    And the transmitter sees an SWR above 7

  Scenario: Turned off, it matches nothing
    Given an IC-7300 on 7.1 MHz in USB at 100 W
    And an antenna of 120 ohms
    When the station tunes
    And the operator turns the internal tuner off
    Then the transmitter sees an SWR above 2.3

  Scenario Outline: An <radio> has none
    Given an <radio> on <frequency>
    When the station tunes
    Then the tune fails with "<reason>"
    And the radio never transmitted

    Examples:
      | radio   | frequency | reason                             |
      | IC-705  | 7.1 MHz   | it has no tuner                    |
      | IC-9700 | 145 MHz   | has no command that starts a tuner |

  Scenario: It does not tune outside the transmit ranges
    Given an IC-7300 on 9.5 MHz
    When the station tunes
    Then the tune fails with "may not transmit on this frequency"
    And the radio never transmitted
