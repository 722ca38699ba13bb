@field-report
Feature: The unkey seems refused
  Refused, corrupt and silent are told apart, and the unkey is repeated until receive is confirmed.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario: The OK is damaged, and PTT reads are refused for 50 ms
    Given byte 5 of the reply to the first command "1C 00 00" becomes "FA"
    And the radio refuses every command "1C 00" between 4 s and 9 s for 50 ms
    When the station tunes
    Then the tune succeeds
    And the radio is receiving

  Scenario Outline: The unkey really is <treated>, three times
    Given <fault>
    When the station tunes
    Then the tune succeeds
    And the radio was sent "1C 00 00" 4 times

    Examples:
      | treated | fault                                                                          |
      | refused | the radio refuses the first 3 commands "1C 00 00"                              |
      | missed  | the radio misses the first 3 commands "1C 00 00"                               |
      | ignored | the radio acknowledges the first 3 commands "1C 00 00" but does not apply them |

  Scenario: A radio that never unkeys is reported, and is not given its full power back
    Given the radio refuses every command "1C 00 00"
    When the station tunes
    Then the controller warned that the radio may still be transmitting
    And the radio never put out more than 10 W
    And the rule "ends-unkeyed" is broken
    And the rule "key-down-limit" is broken
    And the rule "radio-restored" is broken
