@antennas
Feature: Antennas, feed lines and what happens to them

  Background:
    Given an IC-7300 on 7.1 MHz in USB at 100 W

  Scenario: A short vertical's loading coil cancels its capacitance
    Given an antenna of 50 ohms, 20.1 uH and 25 pF in series
    Then the SWR is below 1.01
    When the operator turns the dial to 7.3 MHz
    Then the SWR is above 2.5

  Scenario: A parallel circuit is its resistor at resonance
    Given an antenna of 100 ohms, 1.005 uH and 500 pF in parallel
    Then the SWR is above 1.99
    And the SWR is below 2.01

  Scenario: A quarter wave of 75 ohm line turns 112.5 ohms into 50
    Given an antenna of 112.5 ohms
    And a feed line of 6.967 m and 75 ohms
    Then the SWR is below 1.01

  Scenario: A lossy line hides an open connector
    Given a feed line of 100 m and 50 ohms with a velocity factor of 0.66 and a loss of 6 dB per 100 m
    When the antenna's connector comes open
    Then the SWR is above 1.9
    And the SWR is below 1.92
    When the antenna's connector is repaired
    Then the SWR is below 1.01

  Scenario Outline: The <antenna> is matched as well as relay12 can
    Given a relay12 tuner
    And the antenna "<antenna>"
    When the station tunes
    Then the SWR is within 0.1 of the best possible
    And the tuner tried fewer than 16 settings

    Examples:
      | antenna       |
      | dipole-40m    |
      | doublet-31m   |
      | vertical-43ft |
      | wire-17m      |

  Scenario: A hard match costs power, unless the parts are ideal
    Given a relay12 tuner
    And an antenna of 5-j300 ohms
    When the station tunes
    Then the tuner's loss is above 1 dB
    Given the parts are ideal
    Then the tuner's loss is below 0.001 dB

  Rule: The driver checks a remembered match first

    Background:
      Given a relay12 tuner
      And an antenna of 600+j300 ohms
      And the station tunes

    Scenario: One reading is enough while nothing has changed
      When the station tunes again
      Then the tune succeeds
      And the driver took 1 reading

    Scenario: Rain spoils the match, and a new search finds another
      When it rains
      Then the SWR is above 1.8
      When the station tunes again
      Then the SWR is within 0.1 of the best possible

    Scenario: With the connector open, the search ends soon and says that nothing matches
      When the antenna's connector comes open
      And the station tunes again
      Then the tune fails with "no match"
      And the tune takes less than 10 s
