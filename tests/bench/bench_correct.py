"""Correcting a million-block program from 2,000 measured points: reading, correcting and writing, as one process."""
import json
import math
from pathlib import Path

from harness import Bench

GOAL_SECONDS = 2
SIDE_MM = 200


def write_sections(path: Path, sections: int, points: int, on_relief: bool) -> None:
    """Across the workload's square, with unequal counts and in both directions."""
    rows = ["section,x,y,z,deviation"]
    for section in range(sections):
        count = points + (3 if section % 2 else -3)
        for point in range(count)[::1 if section % 3 else -1]:
            x, y = SIDE_MM * section / (sections - 1), SIDE_MM * point / (count - 1)
            z = -5 + 3 * math.sin(x / 13) * math.cos(y / 17) + math.sin((x + y) / 7) if on_relief else 0
            rows.append(f"{section},{x:.3f},{y:.3f},{z:.3f},{0.4 * math.sin(x / 40) * math.cos(y / 55):.4f}")
    path.write_text("\n".join(rows) + "\n")


def run(bench: Bench) -> None:
    table = bench.scratch / "sections.csv"
    for name, sections, points, on_relief in (("40 sections of 50 points", 40, 50, True),
                                              ("4 sections of 500 points", 4, 500, True),
                                              ("200 sections of 10 points", 200, 10, True),
                                              ("40 of 50, level, 5 mm above", 40, 50, False)):
        write_sections(table, sections, points, on_relief)
        timing = bench.time(bench.cli, "correct", bench.workload("relief"), "--measured", table, "--json",
                            "-o", bench.scratch / "corrected.nc", runs=3)
        result = json.loads(timing.output)
        whole = result["points"] == 2000 and result["lines_changed"] > 990_000
        bench.report(f"correct relief, {name}",
                     f"{timing.seconds:.2f} s, CPU {timing.cpu_seconds:.2f} s, {timing.peak_mb:.0f} MB",
                     f"under {GOAL_SECONDS} s", whole and timing.seconds < GOAL_SECONDS)
