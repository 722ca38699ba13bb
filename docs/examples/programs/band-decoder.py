"""A band decoder that only listens: it prints the band whenever the radio broadcasts a new one."""
import sys

import serial

BANDS = {3: "80m", 7: "40m", 14: "20m", 21: "15m", 28: "10m"}

with serial.Serial(sys.argv[1], 19200) as radio:
    print("listening")
    last = None
    while True:
        frame = radio.read_until(b"\xfd").lstrip(b"\xfe")
        if len(frame) == 9 and frame[2] == 0x00:
            hertz = int(frame[3:8][::-1].hex())
            band = BANDS.get(hertz // 1_000_000, "none")
            if band != last:
                print("band", band)
                last = band
