Feature: A rig control program and the radio's own tuner

  Scenario: Its tune button matches a mild mismatch
    Given an IC-7300 on 7.1 MHz in USB at 100 W
    And an antenna of 120 ohms
    When the station tunes
    Then the radio was sent "1C 01 02"
    And the transmitter sees an SWR below 1.5
