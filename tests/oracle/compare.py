#!/usr/bin/env python3
"""Compare stanok-cli with LinuxCNC's rs274, on seeded random programs or on given files."""
import argparse
import math
import random
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import rs274

Blocks = Iterator[str]
PLANES = [(17, list("XYZIJ")), (18, list("ZXYKI")), (19, list("YZXJK"))]  # the axes, then the centre's words


def number(chance: random.Random, size: float = 50) -> str:
    return f"{chance.uniform(-size, size):.3f}"


def axes(chance: random.Random, letters: str = "XYZ") -> str:
    chosen = chance.sample(letters, chance.randint(1, len(letters)))
    return " ".join(letter + number(chance) for letter in sorted(chosen))


def arcs(chance: random.Random) -> Blocks:
    yield chance.choice(["G20", "G21"]) + " G91 F100"
    for _ in range(15):
        plane, (u, v, w, i, j) = chance.choice(PLANES)
        radius, start, end = chance.uniform(0.5, 40), chance.uniform(0, math.tau), chance.uniform(0, math.tau)
        ci, cj = -radius * math.cos(start), -radius * math.sin(start)
        words = f"G{plane} G{chance.choice([2, 3])}"
        words += f" {u}{ci + radius * math.cos(end):.4f} {v}{cj + radius * math.sin(end):.4f}"
        words += chance.choice(["", f" {w}{number(chance)}"])
        yield words + chance.choice([f" {i}{ci:.4f} {j}{cj:.4f}", f" {i}{ci:.4f} {j}{cj:.4f} P{chance.randint(1, 4)}",
                                     f" R{radius + 0.001:.4f}", f" R{-radius - 0.001:.4f}"])


def compensation(chance: random.Random) -> Blocks:
    plane, (u, v, w, i, j) = chance.choice(PLANES[:2])
    yield f"G21 G{plane} F100 G{chance.choice([41, 42])}.1 D{chance.uniform(0.5, 6):.2f}"
    x = y = heading = 0.0
    for step in range(chance.randint(3, 9)):
        heading += chance.choice([0, chance.uniform(-0.1, 0.1), chance.uniform(-2.2, 2.2), chance.uniform(-2.2, 2.2)])
        size = chance.uniform(8, 40)
        if chance.random() < 0.55:
            x, y = x + size * math.cos(heading), y + size * math.sin(heading)
            yield f"G{chance.choice([1, 1, 1, 0])} {u}{x:.4f} {v}{y:.4f}"
        else:
            sense = chance.choice([-1, 1])
            ci, cj = -sense * size * math.sin(heading), sense * size * math.cos(heading)
            heading += sense * chance.uniform(0.5, 5 if step else 2)
            x, y = x + ci + sense * size * math.sin(heading), y + cj - sense * size * math.cos(heading)
            yield f"G{3 if sense > 0 else 2} {u}{x:.4f} {v}{y:.4f} {i}{ci:.4f} {j}{cj:.4f}"
        if chance.random() < 0.15:
            yield f"G1 {w}{number(chance, 5)}"
    yield f"G40 G1 {axes(chance)}"


def cycles(chance: random.Random) -> Blocks:
    plane, across, depth = chance.choice([(17, "XY", "Z"), (18, "XZ", "Y"), (19, "YZ", "X")])
    yield f"G21 G{plane} F100 S500 M3"
    for _ in range(6):
        if chance.random() < 0.6:
            yield f"G90 G0 {depth}{chance.uniform(-2, 20):.3f}"
        code, words = chance.choice([(73, "Q2.7"), (81, ""), (82, "P1"), (83, "Q3.1"), (85, ""), (86, "P1"),
                                     (84 if plane == 17 else 85, ""), (87, "I1 J1 K1"), (88, "P1"), (89, "P1")])
        yield (f"G{chance.choice([90, 91])} G{chance.choice([98, 99])} G{code} {axes(chance, across)} "
               f"{depth}{chance.uniform(-12, -5):.3f} R{number(chance, 4)} {words} L{chance.randint(1, 3)}")
        for _ in range(chance.randint(0, 2)):
            words = chance.choice(["", "G98 ", "G99 "]) + axes(chance, across)
            yield words + chance.choice(["", f" R{number(chance, 4)}"])


def offsets(chance: random.Random) -> Blocks:
    yield "G21 F100"
    for _ in range(25):
        system = chance.randint(1, 6)
        yield chance.choice([f"G10 L2 P{system} {axes(chance)}", f"G92.1\nG10 L2 P{system} R{number(chance, 180)}",
                             f"G10 L20 P{system} {axes(chance)}", f"G{53 + system}", f"G92 {axes(chance, 'XYZA')}",
                             f"G52 {axes(chance)}", "G92.1", "G92.2", "G92.3", "G28.1", "G28",
                             f"G90 G28 {axes(chance, 'Z')}",
                             f"G90 G53 G0 {axes(chance)}", f"G43.1 Z{number(chance)}", "G49"])
        yield f"G{chance.choice([90, 91])} G1 {axes(chance, 'XYZA')}"


def turning(chance: random.Random) -> Blocks:
    yield from ("G21 G18 F100", "O1 SUB")
    side, x, z = chance.choice([1, -1]), chance.uniform(6, 8), 0.0
    yield f"G0 X{side * x:.3f} Z0"
    for _ in range(chance.randint(2, 7)):
        x += chance.uniform(1, 2.5) * (chance.choice([1, 1, -0.3]) if z < 0 else 1)
        z -= chance.uniform(4, 9)
        yield f"G1 X{side * x:.3f} Z{z:.3f}"
    yield "O1 ENDSUB"
    start = f"Q1 X{side * 27} Z{chance.uniform(0.5, 3):.2f} D{chance.choice([0, 0.2, 0.5])}"
    yield f"{chance.choice(['G71', 'G71.1', 'G71.2'])} {start} I{chance.uniform(0.7, 3):.3f} R0.4"
    yield f"G70 {start} P{chance.randint(1, 3)}"


# They keep clear of the faults of rs274 that docs/gcode.md lists.
KINDS: list[Callable[[random.Random], Blocks]] = [arcs, compensation, cycles, offsets, turning]


def random_programs(folder: Path, count: int) -> Iterator[Path]:
    for kind in KINDS:
        for seed in range(count):
            path = folder / f"{kind.__name__}-{seed}.ngc"
            path.write_text("\n".join([*kind(random.Random(seed)), "M2", ""]))
            yield path


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="programs to compare instead of random ones")
    parser.add_argument("--count", type=int, default=100, help="random programs of each kind")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="write the random programs here")
    arguments = parser.parse_args()
    if shutil.which("rs274") is None:
        print("skipped: rs274 is absent; it comes with the package linuxcnc-uspace")
        return 0
    total = different = refused = 0
    with tempfile.TemporaryDirectory() as scratch:
        for path in arguments.files or random_programs(arguments.keep or Path(scratch), arguments.count):
            difference, was_refused = rs274.compare(path)
            total += 1
            different += bool(difference)
            refused += was_refused and not difference
            if difference:
                print(f"{path}: {difference}", flush=True)
    print(f"{total} programs: {different} differ, {refused} are refused by both or hang rs274")
    return 1 if different else 0


if __name__ == "__main__":
    sys.exit(main())
