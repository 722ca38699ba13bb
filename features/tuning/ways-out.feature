@tune
Feature: Every way out of a tune unkeys first

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario: The tuner never finishes
    Given the key-down limit is 5 s
    And the tuner never finishes
    When the station tunes
    Then the tune fails with "key-down limit"
    And the radio is receiving
    And the radio is as it was before the tune

  Scenario: The tuner never acknowledges
    Given the tuner never acknowledges
    When the station tunes
    Then the tune fails with "did not acknowledge"
    And the radio is receiving

  Scenario: The operator cancels in mid-search
    When the station starts tuning
    And the carrier has been on for 500 ms
    And the tune is cancelled
    Then the tune fails with "cancelled"
    And the radio is receiving
    And the radio is as it was before the tune

  Scenario: The operator cancels before the carrier
    When the station starts tuning
    And 200 ms pass
    And the tune is cancelled
    Then the tune fails with "cancelled"
    And the radio never transmitted

  Scenario: The radio misses the unkey
    Given the radio misses the first command "1C 00 00"
    When the station tunes
    Then the tune succeeds
    And the radio was sent "1C 00 00" twice
    And the radio is receiving

  Scenario: The radio keys, but its answer is lost
    Given the reply to the first command "1C 00 01" is lost
    When the station tunes
    Then the tune succeeds
    And the radio was sent "1C 00 01" once

  Scenario: The radio will not say what its power is
    Given the radio refuses the first command "14 0A"
    When the station tunes
    Then the tune fails with "refused"
    And the radio never transmitted

  Scenario Outline: The operator <meddles> under the carrier
    When the station starts tuning
    And the carrier has been on for 20 ms
    And the operator <meddles>
    Then the tune fails with "during the tune"
    And the radio is as it was before the tune

    Examples:
      | meddles                     |
      | turns the dial to 7.1 MHz   |
      | turns the internal tuner on |

  Scenario: A radio that is already transmitting is left alone
    Given the operator keys the radio
    When the station tunes
    Then the tune fails with "already transmitting"
    And the radio is transmitting
    And the radio was never sent "1C 00 00"
    And the tuner was never sent ""

  Scenario: Nobody answers at that address
    Given the controller looks for the radio at 74
    When the station tunes
    Then the tune fails with "did not answer"
    And the radio never transmitted

  Scenario: A stricter SWR limit turns a fair match into a failure
    Given the tuner's "most capacitance" is 10 pF
    And an antenna of 85 ohms
    And the SWR limit is 1.2
    When the station tunes
    Then the tune fails with "no match"

  Scenario: Unkeying with a request still on its way is not held against the controller
    Given the tuner's port vanishes for 10 ms 20 ms after keying
    When the station tunes
    Then the radio is receiving
    And the rule "tuner-protocol" holds
