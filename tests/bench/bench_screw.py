"""A screw of Ø60 x 300: written from its groove and then simulated at 0.1 mm, as two processes."""
import json

from harness import Bench

GOAL_SECONDS = 3

SCREWS = {
    "trapezoid, one start": ["trapezoid", "--lead", "60"],
    "round, two starts": ["round", "--lead", "60", "--starts", "2"],
    "extruder flight, three starts": ["flight", "--lead", "60", "--starts", "3"],
}


def run(bench: Bench) -> None:
    program = bench.scratch / "screw.nc"
    for name, options in SCREWS.items():
        written = bench.time(bench.cli, "screw", *options, "--diameter", "60", "--length", "300", "-o", program, runs=3)
        cut = bench.time(bench.cli, "simulate", program, "--resolution", "0.1", "--json", runs=3)
        seconds = written.seconds + cut.seconds
        moves = json.loads(cut.output)["moves"]
        bench.report(f"screw, {name}",
                     f"{seconds:.2f} s (CPU {written.cpu_seconds + cut.cpu_seconds:.2f} s), {moves} moves",
                     f"under {GOAL_SECONDS} s", seconds < GOAL_SECONDS)
