@icom
Feature: What the CI-V commands do
  The tables leave out FE FE, the addresses and FD. FB is OK and FA is a refusal.

  Scenario Outline: Frequency, mode, data flag and filter on an <radio>
    Given an <radio> on 14.074 MHz in USB
    Then the radio answers these commands
      | command           | answer            | meaning                       |
      | 03                | 03 00 40 07 14 00 | 14.074 MHz, low pair first    |
      | 05 00 00 10 07 00 | FB                | to 7.1 MHz                    |
      | 03                | 03 00 00 10 07 00 |                               |
      | 06 03 02          | FB                | CW, filter 2                  |
      | 04                | 04 03 02          |                               |
      | 06 00             | FB                | LSB with its default filter   |
      | 04                | 04 00 01          |                               |
      | 06 01 04          | FA                | there are three filters       |
      | 06 06             | FA                | there is no mode 06           |
      | 1A 06 01 03       | FB                | data on, filter 3             |
      | 1A 06             | 1A 06 01 03       |                               |
      | 1A 06 00 03       | FA                | off takes no filter           |
      | 1A 06 00 00       | FB                |                               |
      | 1A 06             | 1A 06 00 00       |                               |
      | 1A 06 01 02       | FB                |                               |
      | 06 01 01          | FB                | a mode change clears the flag |
      | 1A 06             | 1A 06 00 00       |                               |
    And the radio is on 7.1 MHz
    And the radio is in USB with filter 1

    Examples:
      | radio   |
      | IC-7300 |
      | IC-7700 |

  Scenario Outline: Mode <byte> is <mode>
    Given an IC-7700
    When the radio answers "06 <byte>" with "FB"
    Then the radio is in <mode>

    Examples:
      | byte | mode   |
      | 00   | LSB    |
      | 01   | USB    |
      | 02   | AM     |
      | 03   | CW     |
      | 04   | RTTY   |
      | 05   | FM     |
      | 07   | CW-R   |
      | 08   | RTTY-R |
      | 12   | PSK    |
      | 13   | PSK-R  |

  Scenario: The filter's width has a range for each mode
    Given an IC-7300 on 14.074 MHz in USB
    Then the radio answers these commands
      | command  | answer   | meaning  |
      | 1A 03 40 | FB       | 3600 Hz  |
      | 1A 03    | 1A 03 40 |          |
      | 1A 03 41 | FA       |          |
      | 06 02    | FB       | AM       |
      | 1A 03 49 | FB       | 10000 Hz |
      | 1A 03    | 1A 03 49 |          |
      | 1A 03 50 | FA       |          |

  Scenario: Each VFO has its own frequency and mode
    Given an IC-7300 on 14.074 MHz in USB
    Then the radio answers these commands
      | command              | answer               | meaning           |
      | 07 01                | FB                   | select B          |
      | 05 00 00 10 07 00    | FB                   |                   |
      | 06 03 02             | FB                   |                   |
      | 07 00                | FB                   | select A          |
      | 03                   | 03 00 40 07 14 00    |                   |
      | 25 01                | 25 01 00 00 10 07 00 | the other VFO     |
      | 26 01                | 26 01 03 00 02       |                   |
      | 07 B0                | FB                   | swap              |
      | 04                   | 04 03 02             |                   |
      | 25 01 00 00 20 21 00 | FB                   |                   |
      | 26 01 01 01 03       | FB                   | USB-D, filter 3   |
      | 07 B0                | FB                   |                   |
      | 25 00                | 25 00 00 00 20 21 00 |                   |
      | 26 00                | 26 00 01 01 03       |                   |
      | 07 A0                | FB                   | copy to the other |
      | 25 01                | 25 01 00 00 20 21 00 |                   |

  Scenario: Keyed in split, the IC-7300 counts the transmit VFO as selected
    Given an IC-7300 on 14.074 MHz in FM at 10 W
    And split is on with the transmit VFO on 14.080 MHz
    Then the radio answers these commands
      | command  | answer               |
      | 0F       | 0F 01                |
      | 1C 03    | 1C 03 00 00 08 14 00 |
      | 1C 00 01 | FB                   |
      | 03       | 03 00 00 08 14 00    |
      | 1C 00 00 | FB                   |
      | 03       | 03 00 40 07 14 00    |
    And the radio transmitted only on 14.080 MHz

  Scenario: The transmitter takes a moment to follow a change of split
    Given an IC-7300 on 14.074 MHz
    And split is on with the transmit VFO on 14.080 MHz
    When the radio answers "0F 00" with "FB"
    Then the radio answers "1C 03" with "1C 03 00 00 08 14 00"
    When 300 ms pass
    Then the radio answers "1C 03" with "1C 03 00 40 07 14 00"

  Scenario: What only the IC-7300 has, or lacks
    Given an IC-7300 on 14.074 MHz
    Then the radio answers these commands
      | command        | answer               | meaning                   |
      | 19 00          | 19 00 94             |                           |
      | 11 20          | FB                   | its one attenuator        |
      | 11             | 11 20                |                           |
      | 11 06          | FA                   |                           |
      | 12             | FA                   | one antenna               |
      | 12 00          | FA                   |                           |
      | 06 12          | FA                   | no PSK                    |
      | 21 00 00 05 01 | FB                   | an offset of minus 500 Hz |
      | 21 00          | 21 00 00 05 01       |                           |
      | 21 02 01       | FB                   | applied on transmit       |
      | 1C 03          | 1C 03 00 35 07 14 00 |                           |

  Scenario: What only the IC-7700 has, or lacks
    Given an IC-7700
    Then the radio answers these commands
      | command | answer   | meaning                   |
      | 19 00   | 19 00 74 |                           |
      | 11 06   | FB       |                           |
      | 11 12   | FB       |                           |
      | 11 18   | FB       |                           |
      | 11      | 11 18    |                           |
      | 11 20   | FA       |                           |
      | 12 03   | FB       | ANT4                      |
      | 12      | 12 03 00 | a read has two data bytes |
      | 12 04   | FA       |                           |
      | 1C 03   | FA       | not in early firmware     |
      | 21 00   | FA       |                           |
      | 25 00   | FA       |                           |
      | 26 00   | FA       |                           |
    And the radio is on antenna 4

  Scenario: IC-7700 firmware 2.10 has command 25
    Given an IC-7700 on 14.074 MHz
    And the radio's "command 25" is yes
    Then the radio answers "25 01" with "25 01 00 40 07 14 00"
    And the radio answers "26 01" with "FA"

  Scenario: Other levels and switches are stored and given back
    Given an IC-7300
    Then the radio answers these commands
      | command     | answer      |
      | 14 01 00 42 | FB          |
      | 14 01       | 14 01 00 42 |
      | 16 12 03    | FB          |
      | 16 12       | 16 12 03    |
