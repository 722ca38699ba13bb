Feature: A tune asks no more of the radio than it needs

  Rule: Commands that a radio may lack

    Background:
      Given a mAT-1500Pro tuner
      And an antenna of 120-j80 ohms

    Scenario Outline: From <mode>, the data flag is neither read nor set
      Given an IC-7300 on 7.02 MHz in <mode> at 100 W
      When the station tunes
      Then the tune succeeds
      And the radio was never sent "1A 06"

      Examples:
        | mode |
        | CW   |
        | RTTY |

    Scenario: With split off, the other VFO is left alone
      Given an IC-7300 on 7.1 MHz in USB at 100 W
      When the station tunes
      Then the tune succeeds
      And the radio was never sent "25"
      And the radio was never sent "26"

    Scenario: An RTTY carrier leaves the microphone dead
      Given an IC-7300 on 7.1 MHz in USB-D at 100 W
      And the driver tunes in RTTY
      When the station tunes
      Then the tune succeeds
      And the radio was sent "06 04" once
      And the radio was never sent "06 05"

  Rule: Answers that are no reason to give up

    Scenario: A stray OK after an intact echo is a stale answer
      Given an IC-7300 on 7.1 MHz in USB at 100 W
      And a mAT-1500Pro tuner
      And the frame "FE FE E0 94 FB FD" comes before the reply to the first command "14 0A"
      When the station tunes
      Then the tune succeeds

    Scenario: Count 15 on the IC-7700's curved meter is 7 W
      Given an IC-7700 on 7.02 MHz in CW at 100 W
      And a PicATU500 tuner
      And the reply to every command "15 11" is replaced by "FE FE E0 74 15 11 00 15 FD"
      When the station tunes
      Then the tune succeeds
