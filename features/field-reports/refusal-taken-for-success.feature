@field-report
Feature: A refusal is taken for success
  A radio that will not take the power or the mode is never keyed.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    And an antenna of 120-j80 ohms

  Scenario Outline: The radio refuses <what>
    Given the radio refuses the first command "<bytes>"
    When the station tunes
    Then the tune fails with "refused <bytes>"
    And the radio never transmitted

    Examples:
      | what      | bytes    |
      | the power | 14 0A 00 |
      | the mode  | 06       |
