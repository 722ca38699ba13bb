@relay12
Feature: relay12
  A request is 73, a mode, 00, three bytes of C and L, and a byte of control relays.
  The answer is FE FE FB for yes, or FE FE FD for no.

  Background:
    Given an IC-7300 on 7.1 MHz in FM
    And a relay12 tuner
    And the parts are ideal

  Scenario: It starts with only the fixed parts in circuit
    Then the relays are at L 0 and C 0
    And the tuner has 570 nH and 29 pF in circuit
    And the tuner stays silent for 200 ms

  Scenario: Ping does nothing, whatever its relay bytes say
    When the tuner answers "73 10 00 FF FF FF 0E" with "FE FE FB"
    And 50 ms pass
    Then no relay moved

  Scenario: Tune on and tune off
    When the tuner answers "73 02 00 00 00 00 00" with "FE FE FB"
    Then the tuner is searching
    When the tuner answers "73 01 00 00 00 00 00" with "FE FE FB"
    Then the tuner is idle

  Scenario: The maker's example, 51, is position C2, antenna 2 and low L
    When the tuner answers "73 08 00 23 51 04 51" with "FE FE FB"
    And 15 ms pass
    Then the relays are at L 69 and C 291 with the capacitor on the antenna side
    And the tuner is on antenna 2

  Scenario Outline: Bit <bit> of each code adds its part
    When the tuner answers "73 08 00 <bytes>" with "FE FE FB"
    And 15 ms pass
    Then the tuner has <nH> nH and <pF> pF in circuit

    Examples:
      | bit | bytes       | nH    | pF   |
      | 0   | 01 10 00 4A | 580   | 33   |
      | 1   | 02 20 00 4A | 620   | 35   |
      | 2   | 04 40 00 4A | 660   | 38   |
      | 3   | 08 80 00 4A | 720   | 45   |
      | 4   | 10 00 01 4A | 840   | 52   |
      | 5   | 20 00 02 4A | 1090  | 77   |
      | 6   | 40 00 04 4A | 1390  | 113  |
      | 7   | 80 00 08 4A | 2190  | 193  |
      | 8   | 00 01 10 4A | 3390  | 286  |
      | 9   | 00 02 20 0E | 6760  | 526  |
      | 10  | 00 04 40 0E | 12660 | 868  |
      | 11  | 00 08 80 0E | 22930 | 1527 |
      | all | FF FF FF 0E | 47560 | 3474 |

  Scenario: A higher code can be a lower value
    When the driver loads L 2047 and C 2047 with the capacitor on the radio side
    Then the tuner has 25200 nH and 1976 pF in circuit
    When the driver loads L 2048 and C 2048 with the capacitor on the radio side
    Then the tuner has 22930 nH and 1527 pF in circuit

  Scenario Outline: Control byte <control> selects antenna <antenna>, with the capacitor on the <side> side
    When the tuner answers "73 08 00 01 00 00 <control>" with "FE FE FB"
    And 15 ms pass
    Then the relays are at L 0 and C 1 with the capacitor on the <side> side
    And the tuner is on antenna <antenna>

    Examples:
      | control | antenna | side    |
      | 4A      | 1       | radio   |
      | 49      | 1       | antenna |
      | 52      | 2       | radio   |
      | 62      | 3       | radio   |

  Scenario Outline: Contradictory control bits are refused: <why>
    When the tuner answers "73 08 00 <bytes>" with "FE FE FD"
    And 50 ms pass
    Then no relay moved

    Examples:
      | bytes       | why                      |
      | 01 00 00 4B | both capacitor positions |
      | 01 00 00 48 | no capacitor position    |
      | 01 00 00 5A | two antennas             |
      | 01 F0 1F 0E | high L for code 511      |
      | 01 00 20 4A | low L for code 512       |

  Scenario: The driver sets the control relays for its antenna and its coil
    Given the driver's "antenna" is 3
    When the driver loads L 512 and C 0 with the capacitor on the antenna side
    Then the tuner was sent "08 00 00 00 20 25" once

  Scenario: Relays settle after the answer
    When the tuner answers "73 08 00 10 00 00 4A" with "FE FE FB"
    Then the relays are at L 0 and C 0
    When 15 ms pass
    Then the relays are at L 0 and C 16

  Scenario: With no RF, only the supply reads anything
    13.8 V divided by 4 is 862.5 counts of 4 mV, and a word is ten samples: 8625.

    Then the tuner answers "73 04 00 00 00 00 00" with "FE FE FB 00 00 00 00 00 00 21 B1"

  Scenario: 100 W clip the forward word at 10230 on a sensitive detector
    Given the tuner's "detector scale" is 1 V
    And the operator keys the radio
    Then the tuner answers "73 04 00 00 00 00 00" with "FE FE FB 27 F6 ?? ?? ?? ?? 21 B1"

  Scenario: 2 W into a matched load read 1414 forward and nothing back
    The load cancels the fixed 570 nH and 29 pF at 7.1 MHz.

    Given an antenna of 49.79-j22.21 ohms
    And the operator sets the power to 2 W
    And the operator keys the radio
    Then the tuner answers "73 04 00 00 00 00 00" with "FE FE FB 05 86 00 00 ?? ?? 21 B1"

  Scenario: 10 W read 3162
    Given an antenna of 50 ohms
    And the radio answers "1C 01 02" with "FB"
    Then the tuner answers "73 04 00 00 00 00 00" with "FE FE FB 0C 5A ?? ?? ?? ?? 21 B1"

  Scenario: Several mode bits are answered one by one, and flagged
    Then the tuner answers "73 12 00 00 00 00 00" with "FE FE FB FE FE FB"
    And the tuner is searching
    And the trace mentions "unpredictable"

  Scenario: No mode bit gets no answer
    When the bench sends "73 00 00 00 00 00 00" to the tuner
    Then the tuner stays silent for 200 ms

  Scenario: A partial request is dropped after 50 ms
    When the bench sends "73 08 00 FF" to the tuner
    And 50 ms pass
    Then the tuner answers "73 10 00 00 00 00 00" with "FE FE FB"
    And no relay moved

  Scenario: Loading relays at full power breaks a rule
    Given the operator keys the radio
    When the driver loads L 1 and C 1 with the capacitor on the radio side
    Then the rule "no-hot-switching" is broken
