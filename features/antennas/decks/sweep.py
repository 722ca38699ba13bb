"""Prints the Touchstone sweep of a NEC deck, behind the feed line that its comments describe. Needs nec2c.

    python3 sweep.py dipole-40m.nec > ../dipole-40m.s1p
"""
import cmath
import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path

LIGHT_SPEED = 299_792_458


def feed_point_impedances(deck: Path) -> list[tuple[float, complex]]:
    with tempfile.TemporaryDirectory() as folder:
        # nec2c cuts long paths short, so it gets short ones.
        Path(folder, "in").write_text(deck.read_text())
        subprocess.run(["nec2c", "-i", "in", "-o", "out"], cwd=folder, check=True)
        listing = Path(folder, "out").read_text()
    megahertz = re.findall(r"FREQUENCY *: *(\S+) MHz", listing)
    rows = re.findall(r"ANTENNA INPUT PARAMETERS.*\n.*\n.*\n(.*)", listing)
    return [(float(f) * 1e6, complex(*map(float, row.split()[6:8]))) for f, row in zip(megahertz, rows)]


def through_line(load: complex, hertz: float, metres: float, ohms: float, velocity: float, loss: float) -> complex:
    nepers = loss / 100 * metres * math.sqrt(hertz / 1e7) * math.log(10) / 20
    turn = cmath.tanh(complex(nepers, 2 * math.pi * hertz * metres / (velocity * LIGHT_SPEED)))
    return ohms * (load + ohms * turn) / (ohms + load * turn)


def main(deck: Path) -> None:
    comments = re.findall(r"^CM (.*)", deck.read_text(), re.MULTILINE)
    line = re.search(r"Feed line: (\S+) m, (\S+) ohms, velocity factor (\S+), (\S+) dB", " ".join(comments))
    for comment in [*comments, f"Computed with nec2c from decks/{deck.name}, not measured."]:
        print("!", comment)
    print("# Hz S RI R 50")
    for hertz, load in feed_point_impedances(deck):
        seen = through_line(load, hertz, *map(float, line.groups())) if line else load
        reflection = (seen - 50) / (seen + 50)
        print(f"{hertz:.0f} {reflection.real:.7f} {reflection.imag:.7f}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
