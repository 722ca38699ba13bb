@bridge-2011
Feature: The 2011 Arduino bridge, beside our drivers
  The bridge works on a good day. Each pair of scenarios shows one of its faults,
  and then our drivers in the same case.

  Background:
    Given an IC-7700 on 7.074 MHz in USB at 100 W
    And the radio's address is 6E
    And the CI-V echo is off
    And an antenna of 120-j80 ohms

  Rule: It saves nothing

    Background:
      Given an MFJ-998 tuner
      And the operator turns the internal tuner on

    Scenario: The bridge tunes in AM, and always ends in CW at level 65 on ANT4
      Given the controller is bridge-2011
      When the station tunes
      Then the tune succeeds
      And the SWR is below 1.5
      And the radio was sent "1A 05 00 71 00" once
      And the radio was sent "06 02" once
      And the radio was sent "14 0A 00 90" once
      And the radio is in CW
      And the radio is on antenna 4
      And the radio answers "14 0A" with "14 0A 00 65"
      And the radio answers "1C 01" with "1C 01 00"
      And the rule "radio-restored" is broken

    Scenario: The bridge tunes the transmit VFO in split
      Given the controller is bridge-2011
      And split is on with the transmit VFO on 7.176 MHz
      When the station tunes
      Then the radio transmitted only on 7.176 MHz
      And the radio is on 7.074 MHz
      And the radio answers "0F" with "0F 01"
      And the rule "radio-restored" is broken

    Scenario: Our drivers put everything back
      When the station tunes
      Then the radio is as it was before the tune

  Rule: It has no timeout

    Background:
      Given an MFJ-998 tuner

    Scenario: With KEY stuck, the bridge transmits for ever
      Given the controller is bridge-2011
      And the tuner never finishes
      When the station tunes
      Then the radio is transmitting
      And the rule "key-down-limit" is broken
      And the rule "ends-unkeyed" is broken
      And the rule "radio-restored" is broken

    Scenario: Our drivers give up and unkey
      Given the tuner never finishes
      When the station tunes
      Then the tune fails with "still held KEY"
      And the radio is receiving

    Scenario: With no KEY, the bridge waits for ever with the radio in AM
      Given the controller is bridge-2011
      And the tuner never acknowledges
      When the station tunes
      Then the tune fails with "had not finished"
      And the radio is in AM
      And the rule "radio-restored" is broken

    Scenario: Our drivers say that the tuner is silent
      Given the tuner never acknowledges
      When the station tunes
      Then the tune fails with "did not acknowledge"
      And the radio never transmitted

  Rule: It reads no acknowledgement

    Background:
      Given an MFJ-998 tuner

    Scenario: A lost unkey leaves the bridge's radio keyed
      Given the controller is bridge-2011
      And the radio misses the first command "1C 00 00"
      When the station tunes
      Then the radio is transmitting
      And the rule "ends-unkeyed" is broken
      And the rule "radio-restored" is broken

    Scenario: Our drivers unkey again
      Given the radio misses the first command "1C 00 00"
      When the station tunes
      Then the tune succeeds
      And the radio is receiving

    Scenario: A lost swap makes the bridge tune the receive frequency
      Given the controller is bridge-2011
      And split is on with the transmit VFO on 7.176 MHz
      And the radio misses the first command "07"
      When the station tunes
      Then the radio transmitted only on 7.074 MHz
      And the rule "right-frequency" is broken
      And the rule "radio-restored" is broken

    Scenario: Our drivers check which VFO they are on
      Given split is on with the transmit VFO on 7.176 MHz
      And the radio misses the first command "07"
      When the station tunes
      Then the radio transmitted only on 7.176 MHz

  Rule: It cannot see a 20 ms failure pulse

    Background:
      Given an AH-4 tuner
      And an antenna of 0 ohms

    Scenario: The bridge takes a failed tune for a good one
      Given the controller is bridge-2011
      When the station tunes
      Then the tune succeeds
      And the rule "honest-result" is broken
      And the rule "safe-carrier" is broken
      And the rule "radio-restored" is broken

    Scenario: Our drivers see it
      When the station tunes
      Then the tune fails with "failure pulse"

  Rule: Its split reader takes stale bytes, and an echo throws it out of step

    Background:
      Given an MFJ-998 tuner

    Scenario: The bridge acts on the answer to its previous poll
      Given the controller is bridge-2011
      And the controller has booted
      And 1 s passes
      When split is on with the transmit VFO on 7.176 MHz
      And 100 ms pass
      And the station tunes
      Then the radio was never sent "07 B0"
      And the rule "radio-restored" is broken
      And the rule "honest-result" is broken

    Scenario: Our drivers ask when it matters
      When split is on with the transmit VFO on 7.176 MHz
      And the station tunes
      Then the radio transmitted only on 7.176 MHz

    Scenario: With no echo, the bridge takes a 600 ms press
      Given the controller is bridge-2011
      And the controller has booted
      And 1 s passes
      When the button is pressed for 600 ms
      Then the tune succeeds
      And the rule "radio-restored" is broken

    Scenario: With echo, it takes the press too, since its writes wait
      Given the controller is bridge-2011
      And the CI-V echo is on
      And the controller has booted
      And 5 s pass
      When the button is pressed for 600 ms
      Then the tune succeeds
      And the rule "radio-restored" is broken

    Scenario: Built on a later, buffered core, it misses the press
      Given the controller is bridge-2011
      And the controller's "buffered core" is yes
      And the CI-V echo is on
      And the controller has booted
      And 5 s pass
      When the button is pressed for 600 ms
      Then the tune fails with "did not react"
      And the radio never transmitted

    Scenario: Our drivers do not mind
      Given the CI-V echo is on
      When the station tunes
      Then the tune succeeds
