@tune @family
Feature: Every HF radio with every tuner that it can drive

  Scenario Outline: An <radio> and a <tuner>, <way>
    Given an <radio> on 7.1 MHz in USB at 10 W
    And a <tuner> tuner
    And <wiring>
    And an antenna of 120-j80 ohms
    When the station tunes
    Then the tune succeeds
    And the SWR is below 1.5
    And the radio is receiving
    And the radio is in USB
    And the radio is set to 10 W

    Examples: With a controller between them
      | radio        | tuner       | way     | wiring              |
      | IC-7300      | mAT-1500Pro | by CI-V | the CI-V echo is on |
      | IC-7300      | relay12     | by CI-V | the CI-V echo is on |
      | IC-7300      | MFJ-998     | by CI-V | the CI-V echo is on |
      | IC-7300      | AH-4        | by CI-V | the CI-V echo is on |
      | IC-7300      | PicATU500   | by CI-V | the CI-V echo is on |
      | IC-7300      | SymTuner750 | by CI-V | the CI-V echo is on |
      | IC-7300      | ATU-100     | by CI-V | the CI-V echo is on |
      | IC-7300      | ATU-10      | by CI-V | the CI-V echo is on |
      | IC-7700      | mAT-1500Pro | by CI-V | the CI-V echo is on |
      | IC-7700      | relay12     | by CI-V | the CI-V echo is on |
      | IC-7700      | MFJ-998     | by CI-V | the CI-V echo is on |
      | IC-7700      | AH-4        | by CI-V | the CI-V echo is on |
      | IC-7700      | PicATU500   | by CI-V | the CI-V echo is on |
      | IC-7700      | SymTuner750 | by CI-V | the CI-V echo is on |
      | IC-7700      | ATU-100     | by CI-V | the CI-V echo is on |
      | IC-7700      | ATU-10      | by CI-V | the CI-V echo is on |
      | IC-705       | mAT-1500Pro | by CI-V | the CI-V echo is on |
      | IC-705       | relay12     | by CI-V | the CI-V echo is on |
      | IC-705       | MFJ-998     | by CI-V | the CI-V echo is on |
      | IC-705       | AH-4        | by CI-V | the CI-V echo is on |
      | IC-705       | PicATU500   | by CI-V | the CI-V echo is on |
      | IC-705       | SymTuner750 | by CI-V | the CI-V echo is on |
      | IC-705       | ATU-100     | by CI-V | the CI-V echo is on |
      | IC-705       | ATU-10      | by CI-V | the CI-V echo is on |
      | IC-7610      | mAT-1500Pro | by CI-V | the CI-V echo is on |
      | IC-7610      | relay12     | by CI-V | the CI-V echo is on |
      | IC-7610      | MFJ-998     | by CI-V | the CI-V echo is on |
      | IC-7610      | AH-4        | by CI-V | the CI-V echo is on |
      | IC-7610      | PicATU500   | by CI-V | the CI-V echo is on |
      | IC-7610      | SymTuner750 | by CI-V | the CI-V echo is on |
      | IC-7610      | ATU-100     | by CI-V | the CI-V echo is on |
      | IC-7610      | ATU-10      | by CI-V | the CI-V echo is on |
      | IC-7100      | mAT-1500Pro | by CI-V | the CI-V echo is on |
      | IC-7100      | relay12     | by CI-V | the CI-V echo is on |
      | IC-7100      | MFJ-998     | by CI-V | the CI-V echo is on |
      | IC-7100      | AH-4        | by CI-V | the CI-V echo is on |
      | IC-7100      | PicATU500   | by CI-V | the CI-V echo is on |
      | IC-7100      | SymTuner750 | by CI-V | the CI-V echo is on |
      | IC-7100      | ATU-100     | by CI-V | the CI-V echo is on |
      | IC-7100      | ATU-10      | by CI-V | the CI-V echo is on |
      | IC-7000      | mAT-1500Pro | by CI-V | the CI-V echo is on |
      | IC-7000      | relay12     | by CI-V | the CI-V echo is on |
      | IC-7000      | MFJ-998     | by CI-V | the CI-V echo is on |
      | IC-7000      | AH-4        | by CI-V | the CI-V echo is on |
      | IC-7000      | PicATU500   | by CI-V | the CI-V echo is on |
      | IC-7000      | SymTuner750 | by CI-V | the CI-V echo is on |
      | IC-7000      | ATU-100     | by CI-V | the CI-V echo is on |
      | IC-7000      | ATU-10      | by CI-V | the CI-V echo is on |
      | IC-746PRO    | mAT-1500Pro | by CI-V | the CI-V echo is on |
      | IC-746PRO    | relay12     | by CI-V | the CI-V echo is on |
      | IC-746PRO    | MFJ-998     | by CI-V | the CI-V echo is on |
      | IC-746PRO    | AH-4        | by CI-V | the CI-V echo is on |
      | IC-746PRO    | PicATU500   | by CI-V | the CI-V echo is on |
      | IC-746PRO    | SymTuner750 | by CI-V | the CI-V echo is on |
      | IC-746PRO    | ATU-100     | by CI-V | the CI-V echo is on |
      | IC-746PRO    | ATU-10      | by CI-V | the CI-V echo is on |
      | IC-756PROIII | mAT-1500Pro | by CI-V | the CI-V echo is on |
      | IC-756PROIII | relay12     | by CI-V | the CI-V echo is on |
      | IC-756PROIII | MFJ-998     | by CI-V | the CI-V echo is on |
      | IC-756PROIII | AH-4        | by CI-V | the CI-V echo is on |
      | IC-756PROIII | PicATU500   | by CI-V | the CI-V echo is on |
      | IC-756PROIII | SymTuner750 | by CI-V | the CI-V echo is on |
      | IC-756PROIII | ATU-100     | by CI-V | the CI-V echo is on |
      | IC-756PROIII | ATU-10      | by CI-V | the CI-V echo is on |

    Examples: With the tuner on the radio's jack
      | radio        | tuner   | way         | wiring                                 |
      | IC-7300      | AH-4    | by the jack | the tuner is on the radio's tuner jack |
      | IC-7300      | MFJ-998 | by the jack | the tuner is on the radio's tuner jack |
      | IC-7300      | ATU-10  | by the jack | the tuner is on the radio's tuner jack |
      | IC-705       | AH-4    | by the jack | the tuner is on the radio's tuner jack |
      | IC-705       | MFJ-998 | by the jack | the tuner is on the radio's tuner jack |
      | IC-705       | ATU-10  | by the jack | the tuner is on the radio's tuner jack |
      | IC-7610      | AH-4    | by the jack | the tuner is on the radio's tuner jack |
      | IC-7610      | MFJ-998 | by the jack | the tuner is on the radio's tuner jack |
      | IC-7610      | ATU-10  | by the jack | the tuner is on the radio's tuner jack |
      | IC-7100      | AH-4    | by the jack | the tuner is on the radio's tuner jack |
      | IC-7100      | MFJ-998 | by the jack | the tuner is on the radio's tuner jack |
      | IC-7100      | ATU-10  | by the jack | the tuner is on the radio's tuner jack |
      | IC-7000      | AH-4    | by the jack | the tuner is on the radio's tuner jack |
      | IC-7000      | MFJ-998 | by the jack | the tuner is on the radio's tuner jack |
      | IC-7000      | ATU-10  | by the jack | the tuner is on the radio's tuner jack |
      | IC-706MKIIG  | AH-4    | by the jack | the tuner is on the radio's tuner jack |
      | IC-706MKIIG  | MFJ-998 | by the jack | the tuner is on the radio's tuner jack |
      | IC-706MKIIG  | ATU-10  | by the jack | the tuner is on the radio's tuner jack |
      | IC-718       | AH-4    | by the jack | the tuner is on the radio's tuner jack |
      | IC-718       | MFJ-998 | by the jack | the tuner is on the radio's tuner jack |
      | IC-718       | ATU-10  | by the jack | the tuner is on the radio's tuner jack |
      | IC-746PRO    | AH-4    | by the jack | the tuner is on the radio's tuner jack |
      | IC-746PRO    | MFJ-998 | by the jack | the tuner is on the radio's tuner jack |
      | IC-746PRO    | ATU-10  | by the jack | the tuner is on the radio's tuner jack |
      | IC-756PROIII | AH-4    | by the jack | the tuner is on the radio's tuner jack |
      | IC-756PROIII | MFJ-998 | by the jack | the tuner is on the radio's tuner jack |
      | IC-756PROIII | ATU-10  | by the jack | the tuner is on the radio's tuner jack |

  Scenario Outline: The drivers say why they cannot tune with an <radio>
    Given an <radio> on 7.1 MHz in USB at 100 W
    And a mAT-1500Pro tuner
    When the station tunes
    Then the tune fails with "tuner jack"
    And the radio never transmitted

    Examples:
      | radio       |
      | IC-706MKIIG |
      | IC-718      |
