@icom
Feature: The CI-V link
  Every frame is FE FE, the receiver's address, the sender's address, a command and FD.

  Scenario Outline: An <radio> answers at its own address, to whoever asked
    Given an <radio> on 14.074 MHz
    When the bench sends "FE FE <address> <controller> 03 FD" to the radio
    Then the radio answers "FE FE <controller> <address> 03 00 40 07 14 00 FD"

    Examples:
      | radio   | address | controller |
      | IC-7300 | 94      | E0         |
      | IC-7300 | 94      | E1         |
      | IC-7700 | 74      | E0         |

  Scenario: A frame for another radio is ignored
    Given an IC-7300
    When the bench sends "FE FE 74 E0 03 FD" to the radio
    Then the radio stays silent for 100 ms

  Scenario: Asking everyone who they are finds a radio whose address was changed
    Given an IC-7700
    And the radio's address is 6E
    When the bench sends "FE FE 00 E0 19 00 FD" to the radio
    Then the radio answers "FE FE E0 6E 19 00 74 FD"

  Scenario: What is unknown is refused, never met with silence
    Given an IC-7300
    Then the radio answers these commands
      | command           | answer | why                    |
      | 7F                | FA     | no such command        |
      | 18                | FA     | neither off nor on     |
      | 03 00             | FA     | a read takes no data   |
      | 05 00 40 07 14    | FA     | a frequency is 5 bytes |
      | 05 00 4A 07 14 00 | FA     | A is no decimal digit  |
      | 14 0A 02 56       | FA     | a level ends at 255    |

  Scenario: Any number of FE may open a frame
    Given an IC-7300
    When the bench sends "FE FE FE FE FE 94 E0 1C 00 FD" to the radio
    Then the radio answers "FE FE E0 94 1C 00 00 FD"

  Scenario: A jam makes the radio drop the frame
    Given an IC-7300
    When the bench sends "FE FE 94 E0 1C 00 01 FC FC FC FC FC FD" to the radio
    Then the radio stays silent for 100 ms
    And the radio never transmitted

  Scenario: The sender hears itself
    Given an IC-7300
    When the bench sends "FE FE 94 E0 0F FD" to the radio
    Then the radio answers "FE FE E0 94 0F 00 FD"
    And the radio echoed "FE FE 94 E0 0F FD"

  Scenario: On the IC-7300, echo is menu item 75
    Given an IC-7300
    And the radio answers "1A 05 00 75 00" with "FB"
    And the bench discards what the radio has sent
    When the bench sends "FE FE 94 E0 0F FD" to the radio
    Then the radio answers "FE FE E0 94 0F 00 FD"
    And the radio echoed ""

  Scenario: A frequency read is 8.9 ms of wire at 19200 baud
    The six bytes out take 3.1 ms, and the deadline counts from their end.

    Given an IC-7300
    And the radio's "turnaround" is 0 ms
    When the bench sends "FE FE 94 E0 03 FD" to the radio
    Then the radio answers "FE FE E0 94 03 00 40 07 14 00 FD" within 5.8 ms

  Scenario Outline: An <radio> follows the controller to <baud> baud
    Given an <radio>
    And the controller talks to the radio at <baud> baud
    Then the radio answers "0F" with "0F 00"

    Examples:
      | radio   | baud   |
      | IC-7300 | 4800   |
      | IC-7300 | 115200 |
      | IC-7700 | 9600   |

  Scenario: The IC-7700 hears only garble above 19200 baud
    Given an IC-7700
    And the controller talks to the radio at 38400 baud
    When the bench sends "FE FE 74 E0 03 FD" to the radio
    Then the radio stays silent for 100 ms

  Rule: Transceive tells everyone what the operator does

    Scenario: The dial and the mode are broadcast
      Given an IC-7300
      And the radio stays silent for 10 ms
      When the operator turns the dial to 7.1 MHz
      And the operator selects CW
      Then the radio answers "FE FE 00 94 00 00 00 10 07 00 FD"
      And the radio answers "FE FE 00 94 01 03 01 FD"

    Scenario Outline: An <radio> turns transceive off with menu item <item>
      Given an <radio>
      And the radio answers "1A 05 <item>" with "1A 05 <item> 01"
      And the radio answers "1A 05 <item> 00" with "FB"
      When the operator turns the dial to 7.1 MHz
      Then the radio stays silent for 100 ms

      Examples:
        | radio   | item  |
        | IC-7300 | 00 71 |
        | IC-7700 | 00 95 |

    Scenario: On the IC-7700, item 71 is the tuner's auto-start instead
      Given an IC-7700
      And the radio answers "1A 05 00 71 00" with "FB"
      When the operator turns the dial to 7.1 MHz
      Then the radio answers "FE FE 00 74 00 00 00 10 07 00 FD"

  Rule: A radio in standby needs a run of FE to wake

    Background:
      Given an IC-7300
      And the radio's "boot time" is 1 s
      And the controller talks to the radio at 4800 baud
      And the radio answers "18 00" with "FB"
      And the bench discards what the radio has sent

    Scenario: Six are too few, and there is only the echo
      When the bench sends "FE FE FE FE FE FE 94 E0 18 01 FD" to the radio
      Then the radio stays silent for 1.2 s
      And the radio echoed "FE FE FE FE FE FE 94 E0 18 01 FD"
      And the radio is in standby

    Scenario: Seven are enough at 4800 baud, and booting takes a while
      When the bench sends "FE FE FE FE FE FE FE 94 E0 18 01 FD" to the radio
      Then the radio answers "FE FE E0 94 FB FD"
      And the radio is in standby
      When 1 s passes
      Then the radio answers "0F" with "0F 00"
