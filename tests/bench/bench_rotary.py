"""The whole `simulate` process on a bar of Ø60 x 300: many long helical passes, and a relief of short moves."""
import math

from harness import Bench

LEAD_MM = 20


def helical_passes() -> list[str]:
    """40 roughing and 160 finishing passes of 15 turns each, there and back."""
    roughing = [(side * (4.5 - step / 5), 30 - 0.475 * step) for step in range(1, 21) for side in (-1, 1)]
    angles = [math.pi * (step + 0.5) / 160 for step in range(160)]
    finishing = [(6.5 * math.cos(angle), 28.5 - 8.5 * math.sin(angle) ** 0.7) for angle in angles]
    lines = ["(TOOL T1 flat:6)", "(TOOL T2 ball:4)", "G0 Z40"]
    for tool, passes in enumerate([roughing, finishing], 1):
        lines += [f"T{tool} M6", "S10000 M3"]
        for index, (offset, radius) in enumerate(passes):
            start, end = (-6, 306) if index % 2 == 0 else (306, -6)
            lines += [f"G0 X{start} A{(start - offset) / LEAD_MM * 360:.4f}", f"Z{radius:.4f}",
                      f"G1 X{end} A{(end - offset) / LEAD_MM * 360:.4f} F1000"]
    return lines


def wrapped_relief() -> list[str]:
    """200 passes of 500 moves in X and Z."""
    lines = ["(TOOL T1 ball:6)", "T1 M6", "S10000 M3", "G0 X5 Z40", "G1 Z29 F2000"]
    for row in range(200):
        for step in range(500):
            x = 5 + 290 * (step if row % 2 == 0 else 499 - step) / 499
            z = 26 + 2.5 * math.sin(x / 7) * math.cos(math.radians(9 * row) + x / 20)
            lines.append(f"X{x:.3f} A{1.8 * row:.1f} Z{z:.3f}")
    return lines


def run(bench: Bench) -> None:
    cases: list[tuple[str, list[str], list[str], float]] = [
        ("200 helical passes at 0.1 mm", helical_passes(), ["--resolution", "0.1"], 3),
        ("a wrapped relief of 100,000 moves", wrapped_relief(), [], 0)]
    for name, lines, options, goal_s in cases:
        program = bench.scratch / "rotary.nc"
        program.write_text("\n".join([*lines, "G0 Z40", "M30", ""]))
        timing = bench.time(bench.cli, "simulate", program, "--stock", "round:60x300", *options, runs=3)
        bench.report(f"simulate {name}",
                     f"{timing.seconds:.2f} s ({timing.cpu_seconds:.2f} s of CPU, {timing.peak_mb:.0f} MB)",
                     f"{goal_s} s" if goal_s else "", not goal_s or timing.seconds <= goal_s)
