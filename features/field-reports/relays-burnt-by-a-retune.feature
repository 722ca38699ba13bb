@field-report
Feature: Relays are burnt by a retune at full power
  No relay moves above the limit.

  Scenario: One false SWR sample at 500 W in automatic mode
    Given an IC-7300 on 14.074 MHz in RTTY at 50 W
    And an MFJ-998 tuner
    And the tuner's "automatic mode" is yes
    And an antenna of 200 ohms
    And the station tunes
    And an amplifier with a gain of 10 dB
    And the detector reads SWR 9 once above 400 W
    When the operator keys the radio
    And 2 s pass
    Then the trace mentions "locked"
    And no relay moved above 10 W
