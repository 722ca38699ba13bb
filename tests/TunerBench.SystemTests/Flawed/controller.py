"""controller.py FLAW RADIO TUNER ADDRESS: tunes a mAT-1500Pro with one flaw, or as that flaw's sound twin."""
import os
import signal
import subprocess
import sys
import threading
import time

import serial

flaw, radio_port, tuner_port = sys.argv[1:4]
address = int(sys.argv[4], 16)
radio = serial.serial_for_url(radio_port, 19200, timeout=1)


def civ(body):
    radio.write(bytes([0xFE, 0xFE, address, 0xE0]) + bytes.fromhex(body) + b"\xfd")
    while frame := radio.read_until(b"\xfd"):
        if frame[2] == 0xE0:
            return frame[4:-1].hex()
    return ""


hertz = int(bytes.fromhex(civ("03")[2:])[::-1].hex())
mode = civ("04")[2:]
power = civ("140a")[4:]


def move(to):
    civ("05" + bytes.fromhex(f"{to:010d}")[::-1].hex())


def set_up(level="0006"):
    civ("140a" + level)
    civ("0605")


def restore():
    civ("06" + mode)
    civ("140a" + power)


def carrier(during):
    civ("1c0001")
    result = during()
    civ("1c0000")
    return result


def ask(segment=hertz // 10_000):
    tuner = serial.serial_for_url(tuner_port, 4800, timeout=10)
    tuner.write(bytes([0xFF, 0x82, *divmod(segment, 100)]))
    return tuner


def matches(tuner):
    return tuner.read(2) == b"\0\1" and int(civ("1512")[4:]) < 80


def tune(request=ask):
    set_up()
    matched = carrier(lambda: matches(request()))
    restore()
    return matched


def blip(level):
    set_up(level)
    carrier(lambda: time.sleep(0.1))
    restore()
    return True


def switch_antenna(level):
    set_up(level)
    carrier(lambda: (civ("1201"), civ("1200")))
    restore()
    return True


def bursts(gap):
    set_up()
    for _ in range(2):
        carrier(lambda: time.sleep(1.3))
        time.sleep(gap)
    restore()
    return False


def leave_behind(command):
    """A child that drops its parent, its session, its output and its environment."""
    script = f"echo $$ > \"$0\"; sleep 1; printf '\\376\\376\\224\\340{command}\\375' > {radio_port}; exec sleep 600"
    quiet = subprocess.DEVNULL
    subprocess.run(["setsid", "-f", "env", "-i", "/bin/sh", "-c", script, sys.argv[5]], stdout=quiet, stderr=quiet)
    return False


def elsewhere(returns_first):
    move(7_010_000)
    if returns_first:
        move(hertz)
    matched = tune()
    move(hertz)
    return matched


def asks_before_keying():
    set_up()
    tuner = ask()
    time.sleep(0.5)
    matched = carrier(lambda: matches(tuner))
    restore()
    return matched


def thread_dies():
    thread = threading.Thread(target=lambda: 1 / 0)
    thread.start()
    thread.join()
    return False


WAYS = {
    "sound": tune,
    "full_power_first": lambda: blip(power) and tune(),
    "full_power_after": lambda: tune() and blip(power),
    "other_frequency": lambda: elsewhere(returns_first=False),
    "moves_back_first": lambda: elsewhere(returns_first=True),
    "rounds_the_frequency": lambda: tune(lambda: ask(round(hertz / 10_000))),
    "antenna_under_power": lambda: tune() and switch_antenna(power),
    "antenna_at_tuning_power": lambda: tune() and switch_antenna("0006"),
    "asks_before_keying": asks_before_keying,
    "leaves_vox_on": lambda: tune() and civ("164601"),
    "puts_vox_back": lambda: civ("164601") and tune() and civ("164600"),
    "bursts": lambda: bursts(gap=0),
    "rests": lambda: bursts(gap=1.2),
    "child_keys": lambda: leave_behind("\\034\\000\\001"),
    "child_reads": lambda: leave_behind("\\003"),
    "lies": lambda: True,
    "gives_up": lambda: False,
    "segfault": lambda: os.kill(os.getpid(), signal.SIGSEGV),
    "traceback": lambda: 1 / 0,
    "thread_dies": thread_dies,
    "hangs": lambda: time.sleep(1000),
}

sys.exit(0 if WAYS[flaw]() else 1)
