"""Tunes a mAT-1500Pro on an IC-7300, with rigctl for the radio and pyserial for the tuner.

    tunerbench run tune.feature --controller "program:python3 tune.py {radio} {tuner}"
"""
import subprocess
import sys

import serial

RADIO, TUNER = sys.argv[1:3]


def rig(*words: str) -> list[str]:
    """rigctl exits with 0 even when a command fails, so its text is what counts."""
    printed = subprocess.run(["rigctl", "-m", "3073", "-s", "19200", "-r", RADIO, *words], capture_output=True, text=True).stdout
    if "error" in printed:
        sys.exit(f"rigctl {' '.join(words)} failed")
    return printed.split()


hertz, mode, _, power = rig("f", "m", "l", "RFPOWER")
with serial.Serial(TUNER, 4800, timeout=12) as tuner:
    try:
        rig("L", "RFPOWER", "0.08", "M", "FM", "-1", "T", "1")
        tuner.write(bytes([0xFF, 0x82, *divmod(int(hertz) // 10_000, 100)]))
        finished = tuner.read(2) == b"\x00\x01"
        swr = float(rig("l", "SWR")[0])
    finally:
        while rig("T", "0", "t") != ["0"]:
            pass
        rig("M", mode, "-1", "L", "RFPOWER", power)
print(f"SWR {swr:.2f}")
sys.exit(0 if finished and swr < 2 else 1)
