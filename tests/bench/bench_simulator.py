"""The whole `simulate` process on the three workloads, at a 0.1 mm grid and with every check on."""
import json
import re

from harness import Bench

# name, stock, cutter, the share of T allowed, memory in MB, whether the cutter breaks in pine
GOALS = [("relief", "200x200x20", "ball:3", 3, 300, True),
         ("pockets", "300x200x18", "flat:6", 20, 100, False),
         ("sheet", "900x700x10", "flat:3", 8, 300, True)]


def run(bench: Bench) -> None:
    for name, stock, cutter, share, most_mb, breaks in GOALS:
        program = bench.workload(name)
        goal = bench.peer_seconds / share
        command = (bench.cli, "simulate", program, "--stock", stock, "--tool", cutter, "--resolution", "0.1", "--json")
        timing = bench.time(*command)
        bench.report(f"simulate {name}", f"{timing.seconds:.3f} s ({timing.cpu_seconds:.2f} s of CPU)",
                     f"T/{share} = {goal:.2f} s", timing.seconds <= goal)
        bench.report(f"simulate {name}: memory", f"{timing.peak_mb:.0f} MB", f"{most_mb} MB",
                     timing.peak_mb <= most_mb)
        loaded = bench.time(*command, "--material", "pine", exit_code=int(breaks))
        ratio = loaded.seconds / timing.seconds
        by_cpu = loaded.cpu_seconds / timing.cpu_seconds
        bench.report(f"simulate {name}: with forces", f"{ratio:.2f} times ({by_cpu:.2f} by CPU)", "1.5 times",
                     ratio <= 1.5)
        with program.open() as file:
            stated = re.search(r"exact removed volume ([\d.]+)", file.read(300))
        if stated:
            error = 100 * abs(json.loads(timing.output)["removed_mm3"] / float(stated[1]) - 1)
            bench.report(f"simulate {name}: error of volume", f"{error:.4f} %", "0.05 %", error <= 0.05)
