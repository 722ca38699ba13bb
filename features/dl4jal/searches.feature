@dl4jal
Feature: DL4JAL searches, lock-out and motor
  200 ohms at 7.1 MHz are matched in variant 2, near L 31 and C 93 on the PicATU500
  and C 83 on the SymTuner.

  Background:
    Given an IC-7300 on 7.1 MHz in FM at 8 W
    And the parts are ideal
    And an antenna of 200 ohms

  Scenario Outline: On the <tuner>, <keys> is <search>
    Given a <tuner> tuner
    And the remote sends "41<variant>#42<L>#43<C>#"
    And 500 ms pass
    And the operator keys the radio
    When the keys "<keys>#" are answered "OK <keys>"
    Then the SWR is below <below>
    And the SWR is above <above>
    And the tuner tried more than <least> settings
    And the tuner tried fewer than <most> settings

    Examples:
      | tuner       | keys | search                     | variant | L  | C  | above | below | least | most |
      | PicATU500   | 461  | a 4 by 4 grid              | 2       | 25 | 93 | 1.3   | 1.6   | 15    | 21   |
      | PicATU500   | 462  | an 8 by 8 grid             | 2       | 25 | 93 | 1.1   | 1.3   | 63    | 69   |
      | PicATU500   | 460  | coarse, then fine          | 2       | 0  | 0  | 1     | 1.05  | 200   | 700  |
      | PicATU500   | 460  | kept to its variant        | 1       | 0  | 0  | 3.9   | 4.1   | 120   | 700  |
      | PicATU500   | 47   | a tune over four variants  | 0       | 0  | 0  | 1     | 1.05  | 500   | 1100 |
      | PicATU500   | 48   | a deep tune over all four  | 0       | 0  | 0  | 1     | 1.05  | 1100  | 3000 |
      | SymTuner750 | 46   | a walk to SWR 1.1          | 2       | 20 | 60 | 1     | 1.1   | 10    | 70   |
      | SymTuner750 | 461  | the same                   | 2       | 20 | 60 | 1     | 1.1   | 10    | 70   |
      | SymTuner750 | 465  | a walk that stops at 1.5   | 2       | 20 | 60 | 1.4   | 1.5   | 3     | 30   |
      | SymTuner750 | 460  | an 8 by 8 grid             | 2       | 25 | 83 | 1.1   | 1.3   | 63    | 69   |
      | SymTuner750 | 48   | a wide fine retune         | 2       | 20 | 60 | 1     | 1.05  | 150   | 500  |
      | SymTuner750 | 47   | a full tune in the variant | 2       | 0  | 0  | 1     | 1.05  | 200   | 700  |
      | SymTuner750 | 47   | kept to its variant        | 1       | 0  | 0  | 3.9   | 4.1   | 120   | 700  |

  Scenario: The PicATU500's 47 gives up above SWR 2.5, and its 48 does not
    Given a PicATU500 tuner
    And an antenna of 0.2 ohms
    And the operator keys the radio
    Then the keys "47#" are answered "ERR 47 no match under SWR 2.50"
    And the tuner is in bypass
    And the keys "48#" are answered "OK 48"
    And the tuner is not in bypass

  Scenario: A search needs a carrier
    Given a PicATU500 tuner
    Then the keys "47#" are answered "ERR 47 no carrier"

  Rule: Above the lock-out level no relay moves

    Scenario Outline: 40 dBm is 10 W on the <tuner>
      Given a <tuner> tuner
      And an antenna of 50 ohms
      And the operator sets the power to 10.5 W
      When the operator keys the radio
      Then these keys are answered
        | keys | answer         |
        | 7    | ERR 7 locked   |
        | 442# | ERR 442 locked |
        | 47#  | ERR 47 locked  |
        | #    | OK # L=0       |
      And no relay moved

      Examples:
        | tuner       |
        | PicATU500   |
        | SymTuner750 |

    Scenario: The SymTuner's level can be raised, from the remote only
      Given a SymTuner750 tuner
      And an antenna of 50 ohms
      And the operator sets the power to 15 W
      And the operator keys the radio
      When the operator presses "5643#" on the tuner
      Then the tuner shows "ERR 5643 only from the remote"
      And the keys "7" are answered "ERR 7 locked"
      And the keys "5643#" are answered "OK 5643"
      And the keys "7" are answered "OK 7 L=1"

  Rule: The SymTuner's capacitor is turned by a motor

    Background:
      Given a SymTuner750 tuner

    Scenario: It takes time to travel
      When the keys "43800" are answered "OK 43800"
      And 350 ms pass
      Then the relays are at L 0 and C 0
      When 50 ms pass
      Then the relays are at L 0 and C 800
      And the keys "43900" are answered "ERR 43900 out of range"

    Scenario: Lost steps go unnoticed until a restart finds the zero again
      Given the motor loses 30 steps once
      When the remote sends "412#4210#43500"
      And 1 s passes
      Then the keys "#" are answered "OK # L=10 C=500"
      And the relays are at L 10 and C 470
      When the keys "40#" are answered "OK 40 L=0 C=0 V=0 A=1 F=0"
      And the remote sends "43500"
      And 1 s passes
      Then the relays are at L 0 and C 500

    Scenario: The tests run from its own keypad only
      Then the keys "56#" are answered "ERR 56 not from the remote"
      And the keys "57#" are answered "ERR 57 not from the remote"
      And no relay moved
      When the operator presses "56#" on the tuner
      And 450 ms pass
      Then the relays are at L 0 and C 899
      When 1 s passes
      And the operator presses "57#" on the tuner
      And 11 ms pass
      Then the relays are at L 2 and C 0
      When 1 s passes
      Then the tuner shows "OK 57"
      And the tuner is in bypass
      When the operator presses "540#" on the tuner
      Then the tuner shows "ERR 540 only from the remote"
