@dl4jal
Feature: The keypad that the PicATU500 and the SymTuner share
  When idle, one key acts at once. 4 or 5 opens an entry of up to five digits.
  The answers' wording is the bench's own; no document gives it.

  Scenario Outline: Single keys on the <tuner>
    Given a <tuner> tuner
    Then these keys are answered
      | keys | answer                   | meaning               |
      | 7    | OK 7 L=1 C=0 V=0         | L up                  |
      | 7    | OK 7 L=2 C=0 V=0         |                       |
      | *    | OK * L=1 C=0 V=0         | L down                |
      | 9    | ERR 9 out of range       | C is at 0 already     |
      | 6    | OK 6 L=1 C=1 V=0         | C up                  |
      | 6    | OK 6 L=1 C=2 V=0         |                       |
      | 9    | OK 9 L=1 C=1 V=0         | C down                |
      | 8    | OK 8 L=1 C=1 V=1         | next variant          |
      | #    | OK # L=1 C=1 V=1 A=1 F=0 | all readings          |
      | 415# | OK 415 L=1 C=1 V=5       |                       |
      | 8    | OK 8 L=1 C=1 V=0         | the variants go round |
      | 2    | ERR 2 unknown            |                       |
    And the relays are at L 1 and C 1

    Examples:
      | tuner       |
      | PicATU500   |
      | SymTuner750 |

  Scenario Outline: Entries on the <tuner>
    Given a <tuner> tuner
    Then these keys are answered
      | keys      | answer                    | meaning                         |
      | 427#      | OK 427 L=7                | # ends a short entry            |
      | 42255     | OK 42255 L=255            | a fifth digit ends it by itself |
      | 42256     | ERR 42256 out of range    |                                 |
      | 421*4240# | OK 4240 L=40              | * clears, and is not "L down"   |
      | 43<most>  | OK 43<most> L=40 C=<most> |                                 |
      | 416#      | ERR 416 unknown           |                                 |
      | 412#      | OK 412 L=40 C=<most> V=2  |                                 |
      | 446#      | ERR 446 unknown           |                                 |
      | 445#      | OK 445                    |                                 |
      | 540#      | OK 540 TUNER=simulated    |                                 |
    When 1 s passes
    Then the relays are at L 40 and C <most> with the capacitor on the antenna side
    And the tuner is on antenna 5

    Examples:
      | tuner       | most |
      | PicATU500   | 999  |
      | SymTuner750 | 899  |

  Scenario: An entry does nothing until it is ended
    Given a PicATU500 tuner
    When the remote sends "4212"
    Then the tuner stays silent for 500 ms
    And no relay moved

  Scenario: What only the SymTuner has is unknown to the PicATU500
    Given a PicATU500 tuner
    Then these keys are answered
      | keys  | answer           |
      | 40#   | ERR 40 unknown   |
      | 454#  | ERR 454 unknown  |
      | 4511# | ERR 4511 unknown |
      | 46#   | ERR 46 unknown   |
      | 463#  | ERR 463 unknown  |
      | 531#  | ERR 531 unknown  |
      | 547#  | ERR 547 unknown  |
      | 549#  | ERR 549 unknown  |
      | 5640# | ERR 5640 unknown |
      | 57#   | ERR 57 unknown   |

  Scenario Outline: The <tuner> shows the antenna's complex impedance
    Given an IC-7300 on 7.1 MHz in FM at 8 W
    And a <tuner> tuner
    And the parts are ideal
    And an antenna of 120-j80 ohms
    And the keys "412#" are answered "OK 412"
    And the keys "4220#" are answered "OK 4220"
    When the operator keys the radio
    Then the keys "55#" are answered "OK 55 L=20 C=0 V=2 A=1 R=120.0 X=-80.0"

    Examples:
      | tuner       |
      | PicATU500   |
      | SymTuner750 |

  Scenario Outline: Variant <variant> is <circuit>
    Each load is the one that 1.255 uH and 209.2 pF turn into 50 ohms in that circuit.

    Given an IC-7300 on 7.1 MHz
    And a PicATU500 tuner
    And the parts are ideal
    And an antenna of <load> ohms
    When the remote sends "41<variant>#4220#43100"
    And 50 ms pass
    Then the SWR is below 1.01

    Examples:
      | variant | circuit                              | load         |
      | 0       | bypass                               | 50           |
      | 1       | low-pass, shunt on the radio side    | 41.06-j36.82 |
      | 2       | low-pass, shunt on the antenna side  | 112.16-j7.63 |
      | 3       | high-pass, shunt on the radio side   | 27.81+j82.31 |
      | 4       | high-pass, shunt on the antenna side | 30.61-j87.31 |
      | 5       | a series circuit                     | 50.00+j51.17 |

  Scenario: A power cycle forgets half an entry
    Given a PicATU500 tuner
    When the operator presses "57" on the tuner
    And the tuner is power-cycled
    And 1 s passes
    And the operator presses "7" on the tuner
    And 1 s passes
    Then the relays are at L 1 and C 0

  Rule: A long first key is for the remote itself

    Background:
      Given an IC-7300 on 7.1 MHz
      And a PicATU500 tuner

    Scenario: Display time and CAT source
      Then these keys are answered
        | keys | answer                   |
        | (6)0 | OK (6)0 DISPLAY=0        |
        | (6)4 | OK (6)4 DISPLAY=4        |
        | (6)5 | ERR (6)5 unknown         |
        | (9)1 | OK (9)1 CAT=PicAStar     |
        | (9)2 | OK (9)2 CAT=FT-847       |
        | (9)4 | OK (9)4 CAT=K2           |
        | (9)5 | OK (9)5 CAT=PowerSDR     |
        | (9)6 | OK (9)6 CAT=FTDX101      |
        | #    | OK # L=0 C=0 V=0 A=1 F=0 |
      And no relay moved

    Scenario: In the keypad test, keys are shown and not acted on
      Then these keys are answered
        | keys | answer              |
        | (7)1 | OK (7)1 TEST=keypad |
        | 7    | OK 7 KEY            |
        | #    | OK # KEY            |
        | 7    | OK 7 L=1            |

    Scenario Outline: With the IC-7300 as its source, it follows the radio; transceive is <transceive>
      Given transceive is <transceive>
      And the keys "(9)3" are answered "OK (9)3 CAT=IC-7300"
      And 100 ms pass
      When the operator turns the dial to 14.2 MHz
      And <time> pass
      Then the keys "#" are answered "OK # L=0 C=0 V=0 A=1 F=14200"

      Examples:
        | transceive | time   |
        | on         | 10 ms  |
        | off        | 500 ms |

    Scenario Outline: The CAT monitor in <form>
      Given the keys "<keys>" are answered "OK <keys> MONITOR=<form>"
      And the remote sends "(9)3"
      When 100 ms pass
      Then the tuner shows "<text>"

      Examples:
        | keys | form  | text                             |
        | (8)0 | hex   | FE FE E3 94 03 00 00 10 07 00 FD |
        | (8)1 | ASCII | ...........                      |
