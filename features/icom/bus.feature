@icom
Feature: Several stations on one CI-V wire
  Low wins, so bytes that overlap are ANDed. A station that notices sends FC five
  times, and tries again.

  Background:
    Given an IC-7300 on 14.074 MHz in USB at 100 W
    And the radio is on a shared CI-V bus

  Scenario: Everyone hears everyone
    Given the radio stays silent for 1 ms
    When another station sends "FE FE 94 E1 0F FD"
    Then the radio answers "FE FE 94 E1 0F FD"
    And the radio answers "FE FE E1 94 0F 00 FD"
    And the bus had no collision

  Scenario: Two commands at once make a third that nobody sent
    7.1 MHz and 21.3 MHz, ANDed digit by digit, are 1.1 MHz.

    Given another station sends "FE FE 94 E0 05 00 00 30 21 00 FD"
    When the bench sends "FE FE 94 E0 05 00 00 10 07 00 FD" to the radio
    And 20 ms pass
    Then the radio is on 1.1 MHz
    And the bus had a collision

  Scenario: The radio jams an answer that was talked over, and sends it again
    Given another station sends "00" after 7.5 ms
    When the bench sends "FE FE 94 E0 0F FD" to the radio
    Then the radio answers "FE FE 00"
    And the radio answers "FC FC FC FC FC"
    And the radio answers "FE FE E0 94 0F 00 FD"

  Scenario Outline: Our drivers tune beside a logger at <address> that polls every <interval>
    Given a relay12 tuner
    And an antenna of 120-j80 ohms
    And a logger at <address> polls the radio every <interval>
    When the station tunes
    Then the tune succeeds
    And the bus had a collision

    Examples:
      | address | interval |
      | E2      | 50 ms    |
      | E2      | 200 ms   |
      | E0      | 100 ms   |
