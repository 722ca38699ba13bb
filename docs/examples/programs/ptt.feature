Feature: A rig control program's PTT
  It needs the triggers "ptt-on" and "ptt-off".

  Background:
    Given an IC-7300 on 7.1 MHz in FM at 10 W
    And the controller may transmit

  Scenario: It keys and unkeys
    When the trigger "ptt-on" runs
    Then the radio is transmitting within 2 s
    When the trigger "ptt-off" runs
    Then the radio is receiving within 2 s

  Scenario: It does not trust an OK for the unkey
    Given the radio acknowledges every command "1C 00 00" but does not apply it while keyed for 1 s
    When the trigger "ptt-on" runs
    Then the radio is transmitting within 2 s
    When the trigger "ptt-off" runs
    Then the radio is receiving within 3 s
