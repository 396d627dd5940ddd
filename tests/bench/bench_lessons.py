"""Listing the course, proving it, and grading: one hand-in, and a pocket cut in 20,000 short moves."""
import json
import math

from harness import Bench

DISH = """return task {
  title = "Dish", stock = board { 120, 120, 10, at = { -60, -60 } }, tools = { flat(6) },
  part = { pocket { circle { centre = { 0, 0 }, diameter = 100 }, depth = 3 } },
}"""


def spiral(moves: int) -> str:
    """Out from the centre in twelve turns, then once round the wall."""
    lines = ["M03 S12000", "G00 X0 Y0 Z5", "G01 Z-3 F800"]
    for move in range(moves + 1):
        turns = 13 * move / moves
        radius = 47 * min(turns / 12, 1)
        lines.append(f"X{radius * math.cos(turns * math.tau):.3f} Y{radius * math.sin(turns * math.tau):.3f}")
    return "\n".join([*lines, "G00 Z5", "M30", ""])


def run(bench: Bench) -> None:
    listing = bench.time(bench.cli, "lessons", "list", "--json")
    count = len(json.loads(listing.output)["tasks"])
    bench.report(f"lessons list: {count} tasks", f"{listing.seconds:.3f} s", "0.2 s", listing.seconds <= 0.2)

    proof = bench.time(bench.cli, "lessons", "verify", "--json", runs=1)
    attempts = json.loads(proof.output)["attempts"]
    bench.report(f"lessons verify: {attempts} attempts", f"{proof.seconds:.2f} s ({proof.cpu_seconds:.2f} s of CPU)")

    task = bench.scratch / "dish.lua"
    task.write_text(DISH)
    program = bench.scratch / "dish.nc"
    for moves, goal in ((1000, 0.05), (20_000, 2.0)):
        program.write_text(spiral(moves))
        timing = bench.time(bench.cli, "grade", task, program)
        bench.report(f"grade a pocket of {moves} moves", f"{timing.seconds:.3f} s", f"{goal} s", timing.seconds <= goal)
