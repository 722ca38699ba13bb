@field-report
Feature: The tune never ends
  The key-down limit ends it: unkey, restore, fail.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And an antenna of 120-j80 ohms

  Scenario Outline: <tuner>: <fault>
    Given a <tuner> tuner
    And the key-down limit is 6 s
    And <fault>
    When the station tunes
    Then the tune fails
    And the radio is receiving
    And the radio is as it was before the tune

    Examples:
      | tuner       | fault                        |
      | mAT-1500Pro | the tuner never finishes     |
      | relay12     | the tuner never finishes     |
      | PicATU500   | the tuner never finishes     |
      | AH-4        | KEY is stuck low while keyed |
      | MFJ-998     | KEY is stuck low             |

  Scenario: A slow mAT is not cut off at 4 s
    Given a mAT-1500Pro tuner
    And the tuner's "relay time" is 50 ms
    When the station tunes
    Then the tune succeeds
    And the tune takes more than 10 s
