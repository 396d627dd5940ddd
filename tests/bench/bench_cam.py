"""CAM on drawings of 10,000 segments: reading, joining, planning and writing, as one process."""
import math
import random

from harness import Bench

SEGMENTS = 10_000
GOAL_SECONDS = 2

Loop = list[tuple[float, float]]


def star(centre: tuple[float, float], radii: list[float]) -> Loop:
    turns = (2 * math.pi * index / len(radii) for index in range(len(radii)))
    return [(centre[0] + radius * math.cos(turn), centre[1] + radius * math.sin(turn))
            for radius, turn in zip(radii, turns)]


def square(x: float, y: float, side: float) -> Loop:
    return [(x, y), (x + side, y), (x + side, y + side), (x, y + side)]


def drawings() -> dict[str, list[Loop]]:
    chance = random.Random(1)
    waves = [150 + 10 * math.sin(80 * math.pi * index / SEGMENTS) for index in range(SEGMENTS)]
    return {
        "one wavy contour": [star((200, 200), waves)],
        "one jagged contour": [star((200, 200), [radius + chance.uniform(-0.3, 0.3) for radius in waves])],
        "400 stars": [star((40.0 * (index % 20), 40.0 * (index // 20)), [chance.uniform(11, 15) for _ in range(25)])
                      for index in range(SEGMENTS // 25)],
    }


def shuffled_lines(loops: list[Loop]) -> list[str]:
    lines = [f"0\nLINE\n8\n0\n10\n{start[0]:.6f}\n20\n{start[1]:.6f}\n11\n{end[0]:.6f}\n21\n{end[1]:.6f}\n"
             for loop in loops for start, end in zip(loop, loop[1:] + loop[:1])]
    random.Random(2).shuffle(lines)
    return lines


def measure(bench: Bench, name: str, entities: list[str], strategy: str) -> None:
    path = bench.scratch / "drawing.dxf"
    path.write_text("0\nSECTION\n2\nENTITIES\n" + "".join(entities) + "0\nENDSEC\n0\nEOF\n")
    tool = "ball:6" if strategy == "engrave" else "flat:6"
    timing = bench.time(bench.cli, "cam", strategy, path, "--tool", tool, "--depth", "3", runs=3)
    blocks = timing.output.count("\n")
    bench.report(f"cam {strategy}, {name}", f"{timing.seconds:.2f} s, {blocks} blocks",
                 f"under {GOAL_SECONDS} s", timing.seconds < GOAL_SECONDS)


def run(bench: Bench) -> None:
    for name, loops in drawings().items():
        for strategy in ("pocket", "outline", "engrave"):
            measure(bench, name, shuffled_lines(loops), strategy)
    islands = [square(10 + 20 * (index % 50), 10 + 20 * (index // 50), 10) for index in range(SEGMENTS // 4)]
    measure(bench, "2,500 islands", shuffled_lines([square(0, 0, 1010), *islands]), "pocket")
    circles = [f"0\nCIRCLE\n8\n0\n10\n{20 * (index % 70)}\n20\n{20 * (index // 70)}\n40\n7\n" for index in range(4900)]
    measure(bench, "4,900 circles", circles, "pocket")
    measure(bench, "5,000 spikes", shuffled_lines([star((200, 200), [100, 150] * (SEGMENTS // 2))]), "outline")
    chance = random.Random(3)
    scattered = [square(x + chance.uniform(-2, 2), y + chance.uniform(-2, 2), 8) for (x, y), *_ in islands]
    measure(bench, "2,500 scattered islands", shuffled_lines([square(0, 0, 1010), *scattered]), "pocket")
    radii = [chance.uniform(140, 150) if index % 2 else chance.uniform(50, 100) for index in range(SEGMENTS)]
    measure(bench, "5,000 uneven spikes", shuffled_lines([star((200, 200), radii)]), "outline")
