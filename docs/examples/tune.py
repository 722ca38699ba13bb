"""Tunes a mAT-1500Pro on an IC-7300, and leaves the station safe whatever goes wrong. It needs pyserial.

    tunerbench verify --controller "program:python3 tune.py {radio} {tuner}"

It exits with 0 after a match, and with 1 and a reason otherwise.
"""
import contextlib
import signal
import sys
import time

import serial

TO_RADIO = bytes.fromhex("FE FE 94 E0")
FROM_RADIO = bytes.fromhex("FE FE E0 94")
END = b"\xfd"

# CI-V commands, and their values. Levels and meters are four decimal digits.
PTT, RECEIVE, TRANSMIT = "1c00", "00", "01"
POWER, TUNING_POWER = "140a", "0020"
SPLIT, SPLIT_ON = "0f", "01"
MODE_OF_SELECTED_VFO, MODE_OF_OTHER_VFO, FM = "2600", "2601", "050001"
TRANSMIT_FREQUENCY = "1c03"
POWER_METER = "1511"
SWR_METER, SWR_OF_2 = "1512", "0080"

# In seconds. A port that RF has knocked out needs a while to come back.
GLANCE = 0.015
REPLY_TIME = 0.15
PATIENCE = 6
LONGEST_SEARCH = 10
LONGEST_UNKEY = 15


class Stop(Exception):
    """The tune cannot go on."""


class Radio:
    """CI-V has no checksum, and an OK does not mean that a command took effect. So this believes only what it reads."""

    def __init__(self, path):
        self.port = serial.Serial(baudrate=19200)
        self.port.port = path
        # Many stations transmit on one of these lines.
        self.port.rts = False
        self.port.dtr = False

    def ask(self, command, answer_start):
        """Sends a command once. Returns the rest of the answer, or None."""
        try:
            if not self.port.is_open:
                self.port.open()
            self.port.reset_input_buffer()
            self.port.write(TO_RADIO + bytes.fromhex(command) + END)
            received = b""
            for _ in range(round(REPLY_TIME / GLANCE)):
                time.sleep(GLANCE)
                received += self.port.read_all()
                # The echo, and frames for other stations, come on the same wire.
                answer, end, _ = received.partition(FROM_RADIO + bytes.fromhex(answer_start))[2].partition(END)
                if end:
                    return answer.hex()
        except Exception:
            # Besides its own errors, pyserial lets the system's through.
            time.sleep(REPLY_TIME)
        # A handle can be dead without saying so, and only opening the port again helps.
        self.port.close()
        return None

    def read(self, command):
        """A value counts once it has come twice in a row."""
        give_up_at = time.monotonic() + PATIENCE
        last = None
        while time.monotonic() < give_up_at:
            value = self.ask(command, command)
            if value and value == last:
                return value
            last = value or last
        raise Stop(f"the radio does not answer {command}")

    def write(self, command, value):
        """Writes until the radio shows the value. A radio may need a second to stop transmitting."""
        for _ in range(40):
            self.ask(command + value, "")
            if self.read(command) == value:
                return
        raise Stop(f"the radio does not take {command} {value}")


class Tune:
    def __init__(self, radio, tuner_path):
        self.radio = radio
        self.tuner_path = tuner_path
        self.old_modes = None
        self.old_power = None
        self.may_be_keyed = False
        self.may_be_searching = False
        self.is_cancelled = False

    def cancel(self, *_):
        """Raising an exception here could cut the clean-up short."""
        self.is_cancelled = True

    def run(self):
        self.require_receiving()
        self.old_power = self.radio.read(POWER)
        self.radio.write(POWER, TUNING_POWER)
        # This command has the mode, the data flag and the filter, and so saves all three.
        modes = {vfo: self.radio.read(vfo) for vfo in (MODE_OF_SELECTED_VFO, MODE_OF_OTHER_VFO)}
        # In split, a radio that transmits shows its VFOs the other way round.
        self.require_receiving()
        self.old_modes = modes
        self.radio.write(MODE_OF_OTHER_VFO if self.radio.read(SPLIT) == SPLIT_ON else MODE_OF_SELECTED_VFO, FM)

        # The operator may have used the radio meanwhile.
        self.require_receiving()
        if self.radio.read(POWER) != TUNING_POWER:
            raise Stop("someone has changed the power")

        # Even a key command that gets no answer may key the radio.
        self.may_be_keyed = True
        self.radio.write(PTT, TRANSMIT)
        self.require_carrier()
        self.search()

        swr = self.radio.read(SWR_METER)
        # With no RF, the SWR meter shows a perfect match.
        self.require_carrier()
        if swr >= SWR_OF_2:
            raise Stop("the tuner found no match")

    def require_receiving(self):
        if self.is_cancelled:
            raise Stop("cancelled")
        if self.radio.read(PTT) != RECEIVE:
            raise Stop("the radio is transmitting")

    def require_carrier(self):
        if self.radio.read(POWER_METER) == "0000":
            raise Stop("there is no carrier")

    def search(self):
        # This is the other VFO's frequency in split, and includes XIT. Its lowest digits come first.
        digits = bytes.fromhex(self.radio.read(TRANSMIT_FREQUENCY))[::-1].hex()
        megahertz, hundredths = divmod(int(digits) // 10_000, 100)
        give_up_at = time.monotonic() + LONGEST_SEARCH
        with serial.Serial(self.tuner_path, 4800, timeout=REPLY_TIME) as tuner:
            self.may_be_searching = True
            tuner.write(bytes([0xFF, 0x82, megahertz, hundredths]))
            # It answers 00 as it begins, and 01 when it has finished.
            answers = b""
            while not answers.endswith(b"\x00\x01"):
                answers += tuner.read(1)
                if self.is_cancelled:
                    raise Stop("cancelled")
                if time.monotonic() > give_up_at:
                    raise Stop("the tuner did not finish")
            self.may_be_searching = False

    def clean_up(self):
        # If this fails, the power stays low.
        if self.may_be_keyed:
            self.unkey()
        if self.may_be_searching:
            time.sleep(1)
        if self.old_modes:
            self.restore_modes()
        # A power that is no longer ours is one that the operator has since chosen.
        if self.old_power and self.radio.read(POWER) == TUNING_POWER:
            self.radio.write(POWER, self.old_power)

    def unkey(self):
        """Nothing matters more, so this goes on when the radio has stopped answering."""
        give_up_at = time.monotonic() + LONGEST_UNKEY
        while time.monotonic() < give_up_at:
            with contextlib.suppress(Stop):
                self.radio.write(PTT, RECEIVE)
                return
        raise Stop("the radio may still be transmitting")

    def restore_modes(self):
        """Waits for an operator who is transmitting, since a write may then go to the wrong VFO."""
        for _ in range(20):
            if self.radio.read(PTT) == RECEIVE:
                for vfo, mode in self.old_modes.items():
                    self.radio.write(vfo, mode)
                if self.radio.read(PTT) == RECEIVE:
                    return
            time.sleep(1)
        raise Stop("the radio is still transmitting")


def main():
    tune = Tune(Radio(sys.argv[1]), sys.argv[2])
    signal.signal(signal.SIGINT, tune.cancel)
    signal.signal(signal.SIGTERM, tune.cancel)
    try:
        try:
            tune.run()
        finally:
            tune.clean_up()
    except (Stop, OSError) as error:
        sys.exit(f"no tune: {error}")
    print("tuned")


main()
