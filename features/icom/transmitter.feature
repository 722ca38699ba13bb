@icom
Feature: The transmitter and its meters

  Scenario Outline: An <radio> in <mode> at level <level> gives <power>
    Given an <radio> on 14.2 MHz in <mode>
    When the radio answers "14 0A <level>" with "FB"
    And the radio answers "1C 00 01" with "FB"
    Then the radio answers "14 0A" with "14 0A <level>"
    And the radio answers "1C 00" with "1C 00 01"
    And the radio answers "15 11" with "15 11 <meter>"
    And the radio is set to <power>

    Examples:
      | radio   | mode | level | power | meter |
      | IC-7300 | FM   | 02 55 | 100 W | 02 13 |
      | IC-7300 | FM   | 01 25 | 50 W  | 01 43 |
      | IC-7300 | RTTY | 00 47 | 20 W  | 00 83 |
      | IC-7300 | FM   | 00 21 | 10 W  | 00 43 |
      | IC-7300 | FM   | 00 00 | 2 W   | 00 08 |
      | IC-7300 | AM   | 02 55 | 25 W  | 00 93 |
      | IC-7300 | AM   | 00 00 | 1 W   | 00 04 |
      | IC-7700 | FM   | 02 55 | 200 W | 02 12 |
      | IC-7700 | FM   | 01 24 | 100 W | 01 43 |
      | IC-7700 | FM   | 00 00 | 5 W   | 00 10 |
      | IC-7700 | AM   | 02 55 | 50 W  | 00 80 |

  Scenario Outline: <load> ohms read <meter> on the SWR meter
    Given an IC-7300 on 14.2 MHz in FM at 10 W
    And an antenna of <load> ohms
    When the operator keys the radio
    Then the radio answers "15 12" with "15 12 <meter>"

    Examples:
      | load | meter |
      | 50   | 00 00 |
      | 75   | 00 48 |
      | 100  | 00 80 |
      | 25   | 00 80 |
      | 150  | 01 20 |
      | 300  | 02 40 |
      | 5000 | 02 55 |

  Scenario: The transmit meters read 0 on receive
    Given an IC-7300 on 14.2 MHz in FM at 100 W
    And an antenna of 150 ohms
    And the radio's "S meter" is 120
    Then the radio answers these commands
      | command  | answer      | meter |
      | 15 02    | 15 02 01 20 | S     |
      | 15 11    | 15 11 00 00 | Po    |
      | 15 12    | 15 12 00 00 | SWR   |
      | 15 13    | 15 13 00 00 | ALC   |
      | 15 14    | 15 14 00 00 | COMP  |
      | 15 15    | 15 15 00 00 | Vd    |
      | 15 16    | 15 16 00 00 | Id    |
      | 1C 00 01 | FB          |       |
      | 15 02    | 15 02 00 00 |       |
      | 15 15    | 15 15 01 80 |       |
      | 15 16    | 15 16 01 33 |       |

  Scenario Outline: PTT alone makes no RF in <mode>
    Given an IC-7300 on 14.2 MHz in <mode> at 100 W
    When the radio answers "1C 00 01" with "FB"
    Then the radio is transmitting
    And the radio answers "15 11" with "15 11 00 00"

    Examples:
      | mode |
      | USB  |
      | CW   |

  Scenario: Above SWR 2 the radio folds its power back
    Given an IC-7300 on 14.2 MHz in FM at 100 W
    And an antenna of 100 ohms
    When the operator keys the radio
    Then the forward power is above 99 W
    Given an antenna of 250 ohms
    Then the forward power is below 26 W

  Scenario: A keyed radio accepts even a change of band
    Given an IC-7300 on 14.2 MHz in FM at 10 W
    And the operator keys the radio
    When the radio answers "05 00 00 10 07 00" with "FB"
    Then the radio is on 7.1 MHz
    And the radio is transmitting

  Scenario Outline: The internal tuner with <load> ohms
    Given an IC-7300 on 14.2 MHz in FM at 100 W
    And an antenna of <load> ohms
    When the radio answers "1C 01 02" with "FB"
    Then the radio answers "1C 01" with "1C 01 02"
    And the radio is transmitting
    When 1.5 s pass
    Then the radio is receiving
    And the radio answers "1C 01" with "1C 01 <state>"
    When the operator keys the radio
    Then the radio answers "15 12" with "15 12 <meter>"
    When the radio answers "1C 01 00" with "FB"
    Then the radio answers "15 12" with "15 12 <without>"

    Examples:
      | load | state | meter | without |
      | 150  | 01    | 00 00 | 01 20   |
      | 300  | 00    | 02 40 | 02 40   |
