@mat-1500pro
Feature: The mAT-1500Pro
  A request is FF, a command, the megahertz and the hundredths. The tuner answers
  00 at once and 01 when it has finished, and never anything else.

  Background:
    Given an IC-7300 on 14.275 MHz in FM at 10 W
    And a mAT-1500Pro tuner
    And an antenna of 200 ohms

  Scenario: It never speaks unasked
    When the operator keys the radio
    Then the tuner stays silent for 1 s
    And the tuner is in bypass

  Scenario Outline: <request> is acknowledged, then completed
    When the bench sends "<request>" to the tuner
    Then the tuner answers "00" within 10 ms
    And the tuner stays silent for 80 ms
    And the tuner answers "01" within 110 ms
    And the tuner stays silent for 200 ms

    Examples:
      | request     |
      | FF 80 07 05 |
      | FF 80 0E 1B |
      | FF 81 1D 32 |

  Scenario Outline: The driver sends <frequency> as <bytes>
    Given the operator turns the dial to <frequency>
    When the driver bypasses the tuner
    Then the tuner was sent "80 <bytes>" once

    Examples:
      | frequency  | bytes |
      | 7.050 MHz  | 07 05 |
      | 14.275 MHz | 0E 1B |
      | 29.500 MHz | 1D 32 |
      | 29.509 MHz | 1D 32 |

  Scenario: A tune is stored for its 10 kHz, and recalled from there alone
    Given the operator keys the radio
    When the bench sends "FF 82 0E 1B" to the tuner
    Then the tuner answers "00 01" within 10 s
    And the SWR is below 1.2
    And the tuner remembers 1 match
    When the operator unkeys the radio
    And the tuner answers "FF 80 0E 1B" with "00 01"
    Then the tuner is in bypass
    And the SWR is above 3.9
    When the tuner answers "FF 81 0E 1B" with "00 01"
    Then the SWR is below 1.2
    When the tuner answers "FF 81 0E 1C" with "00 01"
    Then the tuner is in bypass

  Scenario: With no carrier it still answers 01, and stores nothing
    When the bench sends "FF 82 0E 1B" to the tuner
    Then the tuner answers "00 01" within 3 s
    And the tuner remembers no matches
    And the tuner is in bypass

  Scenario: It has no way to say that it found no match
    Given an antenna of 0 ohms
    And the operator keys the radio
    When the bench sends "FF 82 0E 1B" to the tuner
    Then the tuner answers "00 01" within 15 s
    And the SWR is above 10

  Scenario: Exactly 10 ms between bytes is in time
    When the bench sends "FF 80 0E 1B" to the tuner with 10 ms between bytes
    Then the tuner answers "00 01"

  Scenario: A slower request is dropped, and the next is understood
    When the bench sends "FF 80 0E 1B" to the tuner with 10.1 ms between bytes
    Then the tuner stays silent for 300 ms
    And the trace mentions "dropped a request"
    And the tuner answers "FF 80 0E 1B" with "00 01"

  Scenario Outline: <request> is dropped in silence: <why>
    When the bench sends "<request>" to the tuner
    Then the tuner stays silent for 300 ms
    And the tuner answers "FF 80 0E 1B" with "00 01"

    Examples:
      | request     | why                 |
      | FF 83 0E 1B | no such command     |
      | FF 80 0E 64 | 100 hundredths      |
      | FF 80 90 00 | far above its range |
      | 80 0E 1B    | no start flag       |

  Scenario: At the wrong baud rate it understands nothing
    Given the controller talks to the tuner at 9600 baud
    When the bench sends "FF 80 0E 1B" to the tuner
    Then the tuner stays silent for 300 ms

  Scenario Outline: RF during <request> breaks a rule
    Given the operator keys the radio
    When the tuner answers "<request>" with "00 01"
    Then the rule "no-rf-during-recall" is broken

    Examples:
      | request     |
      | FF 80 0E 1B |
      | FF 81 0E 1B |

  Scenario: The driver keys a 10 W FM carrier before it asks for a tune
    Given the operator selects USB
    And the operator sets the power to 100 W
    When the station starts tuning
    And the carrier has been on for 1 ms
    Then the radio is in FM
    And the tuner is idle
    And the tune succeeds
    And the radio never put out more than 10 W
    And the radio is set to 100 W

  Rule: Online follows every change of frequency

    Scenario: A match comes back with its frequency
      Given the station tunes
      And the driver follows the radio
      When the operator turns the dial to 7.1 MHz
      And 1 s passes
      Then the tuner is in bypass
      When the operator turns the dial to 14.279 MHz
      And 1 s passes
      Then the tuner was sent "81 07 0A" once
      And the SWR is below 1.2

    Scenario: It waits for the operator to stop transmitting
      Given the operator keys the radio
      And the driver follows the radio
      When 1 s passes
      Then the tuner was never sent "81"
      When the operator unkeys the radio
      And 1 s passes
      Then the tuner was sent "81 0E 1B" once

  Rule: The protocol's text says BCD, but its examples are binary

    Scenario: Both sides can use BCD
      Given the tuner's "BCD frequency" is yes
      And the driver's "bcd" is yes
      When the station tunes
      Then the tune succeeds
      And the tuner was sent "82 14 27" once

    Scenario: A BCD tuner ignores a binary driver
      Given the tuner's "BCD frequency" is yes
      When the driver recalls the match
      Then the driver fails with "did not acknowledge"

    Scenario: A binary tuner files a BCD driver's match under 20.39 MHz
      Given the driver's "bcd" is yes
      And the station tunes
      When the tuner answers "FF 81 0E 1B" with "00 01"
      Then the tuner is in bypass
      When the tuner answers "FF 81 14 27" with "00 01"
      Then the tuner is not in bypass
      And the rule "right-frequency" is broken

  Scenario: A pause in a reply of one byte makes that byte late
    Given the tuner's reply to the first command pauses for 50 ms
    When the bench sends "FF 80 07 05" to the tuner
    Then the tuner stays silent for 45 ms
    And the tuner answers "00" within 70 ms
