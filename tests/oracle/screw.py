#!/usr/bin/env python3
"""Gives the programs of `stanok-cli screw` to LinuxCNC's rs274, which must make of them the moves that we do."""
import itertools
import subprocess
import sys
import tempfile
from pathlib import Path

from rs274 import CLI, compare

GROOVES = [["trapezoid"], ["round", "--hand", "left", "--starts", "2"], ["flight", "--starts", "3", "--one-way"]]
STYLES: list[list[str]] = [
    [], ["--dialect", "linuxcnc"], ["--dialect", "fanuc"], ["--feed-mode", "g94", "--layout", "ya"]]


def main() -> int:
    failed = 0
    with tempfile.TemporaryDirectory() as scratch:
        program = Path(scratch) / "screw.nc"
        for groove, style in itertools.product(GROOVES, STYLES):
            subprocess.run([CLI, "screw", *groove, *style, "--diameter", "60", "--length", "300", "--lead", "60",
                            "-o", program], check=True, capture_output=True)
            difference, refused = compare(program)
            failed += bool(difference) or refused
            print(" ".join(groove + style) + ":", difference or ("refused" if refused else "the same"))
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
