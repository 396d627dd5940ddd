"""Reading G-code: speed beside rs274, memory, growth, and how soon a hostile program is refused."""
from harness import Bench

HOSTILE = {
    "an endless loop": "#1=0\no1 while [#1 LT 10]\nG1 X[SIN[#1] * 10] Y#<_x> F100\nG1 X5\no1 endwhile\nM2\n",
    "an endless GOTO": "N1 G91 G1 X1. F100.\nX-1.\nGOTO 1\nM30\n",
    "runaway recursion": "o1 sub\no1 call\no1 endsub\no1 call\nM2\n",
    "10,000 nested brackets": "G0 X" + "[" * 10_000 + "1" + "]" * 10_000 + "\nM2\n",
    "1e308 in digits": "G0 X1" + "0" * 308 + "\nM2\n",
}


def refuse_hostile(bench: Bench) -> None:
    path = bench.scratch / "hostile.nc"
    for name in [*HOSTILE, "a 100 MB line"]:
        with path.open("w") as file:
            # In pieces, since a child's peak memory starts from this process's own.
            file.writelines([HOSTILE[name]] if name in HOSTILE else ["X1" * 500_000] * 100)
        timing = bench.time(bench.cli, "check", path, runs=1, exit_code=1)
        bench.report(f"refuses {name}", f"{timing.seconds:.2f} s, {timing.peak_mb:.0f} MB", "5 s and 500 MB",
                     timing.seconds < 5 and timing.peak_mb < 500)


def run(bench: Bench) -> None:
    refuse_hostile(bench)
    relief = bench.time(bench.cli, "check", bench.workload("relief"))
    bench.report("check reads relief", f"{relief.seconds:.3f} s, {relief.peak_mb:.0f} MB", "under 100 MB",
                 relief.peak_mb < 100)
    tenfold = bench.time(bench.cli, "check", bench.workload("relief", 10), runs=3)
    growth = tenfold.seconds / relief.seconds
    bench.report("ten times the blocks", f"{growth:.1f} times as long", "about 10", growth < 13)
    ratio = bench.peer_seconds / relief.seconds
    bench.report("check against rs274 -g", f"{ratio:.1f} times as fast", "at least 15", ratio >= 15)
