@mfj-998
Feature: The MFJ-998
  It imitates the AH-4's handshake, and protects itself at high power.

  Background:
    Given an IC-7700 on 14.2 MHz in FM at 10 W
    And an MFJ-998 tuner
    And an antenna of 200 ohms

  Scenario: With no carrier it gives up after half a second, with no failure pulse
    When the bench asserts START
    Then KEY is asserted after 300 ms
    And KEY is released after 500 ms
    And KEY stays released for 1 s

  Scenario: Under 5 W it does not tune
    Given the radio's "internal tune power" is 4 W
    And the radio answers "1C 01 02" with "FB"
    When the bench pulses START for 350 ms
    Then KEY is released within 1 s
    And no relay moved

  Scenario Outline: At <power> into <load> ohms the relays lock
    Given an antenna of <load> ohms
    And the radio's "fold-back SWR" is 10
    And the rule "tune-power" is waived
    And the operator sets the power to <power>
    And the operator keys the radio
    When the bench pulses START for 350 ms
    Then KEY is released within 1 s
    And no relay moved

    Examples:
      | power | load |
      | 80 W  | 200  |
      | 130 W | 100  |

  Scenario: At 100 W and an SWR under 3, they still move
    Given an antenna of 110 ohms
    And the rule "tune-power" is waived
    And the operator sets the power to 100 W
    And the operator keys the radio
    When the bench pulses START for 350 ms
    Then KEY is released within 3 s
    And the SWR is below 1.5

  Scenario: Above 1500 W it drops the amplifier and goes to bypass
    Given the station tunes
    And an amplifier with a gain of 13 dB
    And the operator sets the power to 100 W
    When the operator keys the radio
    And 200 ms pass
    Then the tuner is in bypass
    And the amplifier's key line is open

  Scenario: If the radio alone still locks the relays, the bypass waits for the unkey
    Given the station tunes
    And an amplifier with a gain of 10 dB
    And the operator sets the power to 200 W
    When the operator keys the radio
    And 200 ms pass
    Then the tuner is not in bypass
    When the operator unkeys the radio
    And 50 ms pass
    Then the tuner is in bypass

  Scenario: It holds the amplifier off while it tunes
    Given an amplifier with a gain of 10 dB
    When the bench asserts START
    And KEY is asserted after 300 ms
    Then the amplifier's key line is open
    When the operator keys the radio
    Then the forward power is below 11 W
    And KEY is released within 3 s
    And the amplifier's key line is closed
    And the forward power is above 90 W

  Scenario: An SWR that already meets the goal of 1.5 is left alone
    Given an antenna of 70 ohms
    When the station tunes
    Then the tune succeeds
    And the tuner is in bypass

  Scenario Outline: In automatic mode, an SWR of <swr> <outcome>
    Given the tuner's "automatic mode" is yes
    And an antenna of <load> ohms
    When the operator keys the radio
    And 3 s pass
    Then the tuner is <state>

    Examples:
      | load | swr | outcome       | state         |
      | 95   | 1.9 | is left       | in bypass     |
      | 105  | 2.1 | starts a tune | not in bypass |

  Scenario: Nothing worse than 3 is stored
    Given an antenna of 0 ohms
    When the station tunes
    Then the tune fails with "no match"
    And the tuner remembers no matches

  Scenario: Memories are kept by antenna, bank and a thousandth of the frequency
    When the station tunes
    And the operator turns the dial to 14.2001 MHz
    And the station tunes
    Then the tuner remembers 1 match
    When the operator turns the dial to 14.23 MHz
    And the station tunes
    And the operator puts the tuner on antenna 1, bank 4
    And the station tunes
    And the operator puts the tuner on antenna 2, bank 4
    And the station tunes
    Then the tuner remembers 4 matches
    And the tuner is on antenna 2

  Scenario: Its TUNE button asks for a carrier too
    When the operator presses the tuner's TUNE button
    Then KEY is asserted
    When the operator keys the radio
    Then KEY is released within 3 s
    And the SWR is below 1.5

  Scenario: The driver can start a tune from that button
    When the driver notices the tuner's TUNE button
    And the station tunes
    Then the tune succeeds

  Rule: Its interface may be powered late

    Background:
      Given the tuner's interface power is off

    Scenario: Unpowered, it ignores START
      When the bench pulses START for 500 ms
      Then KEY stays released for 1 s

    Scenario: Powered with START released, it works
      When 5 s pass
      And the tuner's interface power is on
      And the bench asserts START
      Then KEY is asserted after 300 ms

    Scenario: Powered with START asserted, it does not
      When the bench asserts START
      And the tuner's interface power is on
      And the bench releases START
      And the bench asserts START
      Then KEY stays released for 1 s
