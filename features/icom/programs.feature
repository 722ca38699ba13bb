@icom
Feature: The commands that logging and control programs use

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W

  Scenario: Commands 00 and 01 act, and are never answered
    When the bench sends "FE FE 94 E0 00 00 00 10 07 00 FD FE FE 00 E0 01 03 FD" to the radio
    And the bench sends "FE FE 94 E0 00 00 00 00 99 00 FD" to the radio
    Then the radio stays silent for 200 ms
    And the radio is on 7.1 MHz
    And the radio is in CW with filter 1

  Scenario: A memory is written, recalled, copied and cleared
    Then the radio answers these commands
      | command           | answer            | what               |
      | 08 00 05          | FB                | pick channel 5     |
      | 0A                | FA                | it is blank        |
      | 09                | FB                | write it           |
      | 05 00 00 10 07 00 | FB                | move the dial      |
      | 08                | FB                | memory mode        |
      | 03                | 03 00 40 07 14 00 |                    |
      | 07                | FB                | VFO mode           |
      | 03                | 03 00 00 10 07 00 |                    |
      | 0A                | FB                | copy it to the VFO |
      | 03                | 03 00 40 07 14 00 |                    |
      | 0B                | FB                | clear it           |
      | 1A 00 00 05       | 1A 00 00 05 FF    |                    |

  Scenario: Band stacking, tones, steps, edges and the clock
    Then the radio answers these commands
      | command           | answer                                                |
      | 1A 01 03 01       | 1A 01 03 01 00 00 10 07 00 00 01 00 00 08 85 00 08 85 |
      | 1B 00 00 12 30    | FB                                                    |
      | 1B 00             | 1B 00 00 12 30                                        |
      | 10 03             | FB                                                    |
      | 10                | 10 03                                                 |
      | 0E 00             | FB                                                    |
      | 02                | 02 00 00 03 00 00 2D 00 00 80 74 00                   |
      | 1E 01 01          | 1E 01 01 00 00 80 01 00 2D 00 00 00 02 00             |
      | 1A 05 00 95 23 59 | FB                                                    |
      | 1A 05 00 95       | 1A 05 00 95 23 59                                     |

  Scenario: What does not exist, or is out of range, is refused
    Then the radio answers these commands
      | command                 | answer | what              |
      | 14 04                   | FA     | no such level     |
      | 16 03 01                | FA     | no such switch    |
      | 14 0D 55 00             | FA     | a level above 255 |
      | 16 46 02                | FA     | VOX is on or off  |
      | 08 01 02                | FA     | no such channel   |
      | 10 09                   | FA     | no such step      |
      | 1A 05 09 99             | FA     | no such menu item |
      | 1A 05 00 95 12 60       | FA     | no such minute    |
      | 27 15 00 00 30 00 00 00 | FA     | no such span      |
      | 06 17                   | FA     | no such mode      |
      | 05 00 00 00 45 01       | FA     | 145 MHz           |

  Scenario: Command 17 sends Morse, and ends by itself
    Given the operator selects CW
    Then the radio answers "17 43 51 20 43 51" with "FB"
    And the radio is transmitting
    And the forward power is above 90 W
    And the radio is receiving within 5 s

  Scenario: Command 28 sends a voice memory, until it is stopped
    Then the radio answers "28 00 01" with "FB"
    And the forward power is above 90 W
    And the radio answers "28 00 00" with "FB"
    And the radio is receiving

  Scenario: Outside its transmit ranges it makes no RF
    Given the operator selects FM
    And the operator turns the dial to 9.5 MHz
    When the operator keys the radio
    Then the radio never put out more than 0 W

  Scenario: The scope sends sweeps once it is told to
    Given the controller talks to the radio at 115200 baud
    Then the radio answers "27 10 01" with "FB"
    And the radio answers "27 11 01" with "FB"
    And the radio answers "FE FE E0 94 27 00 00 01 11 00 00 40 07 14 00 00 50 02 00 00 00 FD"
