@dl4jal
Feature: DL4JAL memories: five antennas of 10 kHz segments

  Background:
    Given an IC-7300 on 7.105 MHz in FM at 8 W

  Scenario Outline: On the <tuner>, <keys> stores from <lowest> to <highest>
    Given a <tuner> tuner
    And the remote sends "(9)3411#4240#"
    And 100 ms pass
    When the keys "<keys>#" are answered "OK <keys> STORED=<count>"
    And the remote sends "420#"
    And the operator turns the dial to <below>
    And 100 ms pass
    Then the relays are at L 0 and C 0
    When the operator turns the dial to <lowest>
    And 100 ms pass
    Then the relays are at L 40 and C 0
    When the remote sends "420#"
    And the operator turns the dial to <above>
    And 100 ms pass
    Then the relays are at L 0 and C 0
    When the operator turns the dial to <highest>
    And 100 ms pass
    Then the relays are at L 40 and C 0

    Examples:
      | tuner       | keys | count | below     | lowest   | highest   | above    |
      | PicATU500   | 45   | 1     | 7.099 MHz | 7.1 MHz  | 7.109 MHz | 7.11 MHz |
      | PicATU500   | 453  | 7     | 7.069 MHz | 7.07 MHz | 7.139 MHz | 7.14 MHz |
      | PicATU500   | 49   | 31    | 6.999 MHz | 7 MHz    | 7.3 MHz   | 7.31 MHz |
      | SymTuner750 | 459  | 19    | 7.009 MHz | 7.01 MHz | 7.199 MHz | 7.2 MHz  |
      | SymTuner750 | 4502 | 3     | 7.099 MHz | 7.1 MHz  | 7.129 MHz | 7.13 MHz |
      | SymTuner750 | 49   | 31    | 6.999 MHz | 7 MHz    | 7.3 MHz   | 7.31 MHz |

  Scenario Outline: The <tuner> copies and erases an antenna
    Given a <tuner> tuner
    And the keys "45#" are answered "ERR 45 no frequency"
    And the remote sends "(9)3"
    And 100 ms pass
    Then these keys are answered
      | keys  | answer           | meaning                 |
      | 4240# | OK 4240 L=40     |                         |
      | 451#  | OK 451 STORED=3  |                         |
      | 5213# | OK 5213 COPIED=3 | antenna 1 to antenna 3  |
      | 511#  | OK 511 ERASED=3  |                         |
      | 420#  | OK 420 L=0       |                         |
      | 442#  | OK 442 L=0       | nothing stored for this |
      | 441#  | OK 441 L=0       | nor, any more, for this |
      | 443#  | OK 443 L=40      | the copy is recalled    |
    And the tuner remembers 3 matches

    Examples:
      | tuner       |
      | PicATU500   |
      | SymTuner750 |

  Scenario Outline: Frequency source <source> on the SymTuner
    The remote last heard 14.2 MHz, and the counter reads 7.105 MHz in steps of 8 kHz.

    Given a SymTuner750 tuner
    And the operator turns the dial to 14.2 MHz
    And the remote sends "(9)3"
    And 100 ms pass
    And the remote sends "(9)153<source>#"
    And 100 ms pass
    And the operator turns the dial to 7.105 MHz
    When the operator keys the radio
    Then the keys "#" are answered "OK # L=0 C=0 V=0 A=1 F=<kHz>"

    Examples:
      | source | kHz   |
      | 1      | 14200 |
      | 2      | 7104  |
      | 3      | 7104  |

  Scenario: The SymTuner saves and restores its processor's EEPROM
    Given a SymTuner750 tuner
    Then these keys are answered
      | keys  | answer                       |
      | 547#  | ERR 547 nothing saved        |
      | 442#  | OK 442                       |
      | 531#  | OK 531                       |
      | 5637# | OK 5637                      |
      | 549#  | OK 549 A=2 SOURCE=1 LOCK=37  |
      | 445#  | OK 445                       |
      | 533#  | OK 533                       |
      | 5643# | OK 5643 A=5 SOURCE=3 LOCK=43 |
      | 547#  | OK 547 A=2 SOURCE=1 LOCK=37  |
    And the tuner is on antenna 2

  Scenario Outline: A tune by our driver leaves the <tuner> a memory
    Given a <tuner> tuner
    And an antenna of 200 ohms
    When the station tunes
    Then the tuner remembers 1 match

    Examples:
      | tuner       |
      | PicATU500   |
      | SymTuner750 |
