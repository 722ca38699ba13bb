@tune @jack
Feature: A tuner on the radio's jack
  The radio works START and KEY itself, and gives its own low carrier.

  Background:
    Given an IC-7300 on 7.1 MHz in USB at 100 W

  Scenario Outline: The TUNE button runs an <tuner>
    Given an <tuner> tuner
    And the tuner is on the radio's tuner jack
    And an antenna of 120-j80 ohms
    When the operator presses the radio's TUNE button
    Then the radio is transmitting
    And the radio is receiving within 15 s
    And the tune succeeds
    And the SWR is below 1.5
    And the radio never put out more than 10 W
    And the radio is set to 100 W
    And the radio is in USB

    Examples:
      | tuner   |
      | AH-4    |
      | MFJ-998 |
      | ATU-10  |

  Scenario: Command 1C 01 shows the tune, and then its success
    Given an AH-4 tuner
    And the tuner is on the radio's tuner jack
    And an antenna of 120-j80 ohms
    Then the radio answers "1C 01 02" with "FB"
    And the radio answers "1C 01" with "1C 01 02"
    When 10 s pass
    Then the radio answers "1C 01" with "1C 01 01"
    And the SWR is below 1.5

  Scenario: A failure pulse turns the radio's tuner off
    Given an AH-4 tuner
    And the tuner is on the radio's tuner jack
    And an antenna of 0 ohms
    When the station tunes
    Then the tune fails with "the radio says that its tune failed"
    And the radio answers "1C 01" with "1C 01 00"

  Scenario Outline: <change> bypasses the tuner
    Given an AH-4 tuner
    And the tuner is on the radio's tuner jack
    And an antenna of 120-j80 ohms
    When the station tunes
    And <step>
    Then the tuner is in bypass within 1 s

    Examples:
      | change                | step                                    |
      | A change of band      | the operator turns the dial to 14.1 MHz |
      | Turning the tuner off | the radio answers "1C 01 00" with "FB"  |

  Scenario: A move within the band keeps the match
    Given an AH-4 tuner
    And the tuner is on the radio's tuner jack
    And an antenna of 120-j80 ohms
    When the station tunes
    And the operator turns the dial to 7.12 MHz
    And 1 s passes
    Then the SWR is below 1.5

  Scenario: A radio that ignores KEY gives no carrier, and says that the tune failed
    Given an AH-4 tuner
    And the tuner is on the radio's tuner jack
    And an antenna of 120-j80 ohms
    And the radio ignores KEY
    When the operator presses the radio's TUNE button
    Then the tune fails
    And the radio never transmitted

  Scenario: The radio ends the carrier of a tuner that never finishes
    Given an AH-4 tuner
    And the tuner is on the radio's tuner jack
    And the tuner never finishes
    And the radio's "jack time-out" is 5 s
    When the operator presses the radio's TUNE button
    Then the radio is receiving within 6 s
    And the tune fails

  Scenario: A change of band in a tune that was stopped does not undo the next tune
    # An AH-4's failure pulse would start a tune of its own, which settles the bypass.
    Given an MFJ-998 tuner
    And the tuner is on the radio's tuner jack
    And an antenna of 120-j80 ohms
    When the operator presses the radio's TUNE button
    And 100 ms pass
    And the operator turns the dial to 14.1 MHz
    And the operator unkeys the radio
    And 5 s pass
    And the operator presses the radio's TUNE button
    And 10 s pass
    Then the SWR is below 1.5
