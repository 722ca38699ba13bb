@ah-4
Feature: The AH-4's handshake
  The controller asserts START. The tuner answers with KEY, which asks for a carrier,
  and releases KEY when it has finished. A second, short KEY means failure.

  Background:
    Given an IC-7300 on 7.1 MHz in FM at 10 W
    And an AH-4 tuner
    And an antenna of 300+j200 ohms

  Scenario: A tune that succeeds
    When the bench asserts START
    Then KEY is asserted after 300 ms
    When the operator keys the radio
    And 250 ms pass
    And the bench releases START
    Then KEY stays asserted for 750 ms
    And KEY is released within 2 s
    And KEY stays released for 1 s
    And the SWR is below 1.3

  Scenario Outline: A START of <length> tunes
    When the bench pulses START for <length>
    Then KEY is asserted

    Examples:
      | length |
      | 350 ms |
      | 500 ms |

  Scenario: A START of 70 ms means bypass, and KEY stays idle
    Given the station tunes
    When the bench pulses START for 70 ms
    Then KEY stays released for 1 s
    And the tuner is in bypass

  Scenario: The driver sends that pulse
    Given the station tunes
    When the driver bypasses the tuner
    Then KEY stays released for 1 s
    And the tuner is in bypass

  Scenario: With no carrier it fails 420 ms after KEY
    When the bench asserts START
    Then KEY is asserted after 300 ms
    And KEY is released after 420 ms
    And KEY is asserted after 20 ms
    And KEY is released after 200 ms
    And KEY stays released for 1 s

  Scenario Outline: A carrier of <power> is outside 5 to 15 W
    Given an antenna of 50 ohms
    And the rule "tune-power" is waived
    And the operator sets the power to <power>
    And the operator keys the radio
    When the bench asserts START
    And 750 ms pass
    Then the trace mentions "no match"
    And no relay moved

    Examples:
      | power |
      | 4.5 W |
      | 16 W  |

  Scenario: A load that it cannot match ends in bypass, and the driver sees the pulse
    Given an antenna of 0 ohms
    When the station tunes
    Then the tune fails with "failure pulse"
    And the tuner is in bypass

  Scenario: No search lasts longer than 15 s
    Given the tuner's "relay time" is 200 ms
    And the operator keys the radio
    When the bench pulses START for 350 ms
    Then KEY stays asserted for 14 s
    And KEY is released within 1.2 s

  Scenario: A remembered frequency takes about a second
    Given the station tunes
    And the operator keys the radio
    When the bench asserts START
    Then KEY is asserted after 300 ms
    And KEY is released after 1 s
    And the tuner remembers 1 match

  Rule: Compatible tuners differ

    Scenario: With no failure pulse, the SWR still tells
      Given the tuner's "failure pulse" is no
      And an antenna of 0 ohms
      When the station tunes
      Then the tune fails with "no match"

    Scenario: KEY comes only as START is released
      Given the tuner's "KEY on release" is yes
      When the station tunes
      Then the tune succeeds

    Scenario Outline: A tuner that wants the carrier first, with the driver's option at <option>
      Given the tuner's "carrier first" is yes
      And the driver's "carrier-first" is <option>
      When the station tunes
      Then the tune <outcome>

      Examples:
        | option | outcome  |
        | yes    | succeeds |
        | no     | fails    |

  Rule: Which line and which polarity are options

    Scenario: START on DTR and KEY on DSR, both inverted
      Given the tuner's "START on DTR" is yes
      And the tuner's "KEY on DSR" is yes
      And the tuner's "START inverted" is yes
      And the tuner's "KEY inverted" is yes
      And the driver's "start-line" is DTR
      And the driver's "key-line" is DSR
      And the driver's "start-inverted" is yes
      And the driver's "key-inverted" is yes
      When the station tunes
      Then the tune succeeds

    Scenario: The wrong polarity for KEY never keys the radio
      Given the tuner's "KEY inverted" is yes
      And the driver's "key-inverted" is no
      When the station tunes
      Then the tune fails with "polarity"
      And the radio never transmitted
