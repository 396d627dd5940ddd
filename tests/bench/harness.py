"""What the benchmarks share: workloads, whole-process timing, the peer, and the table of results.

A benchmark is a module bench_<name>.py with a function `run(bench: Bench) -> None`.
"""
import functools
import os
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WORKLOADS = ROOT.parent / "shared" / "bench" / "workloads.py"


class Skipped(Exception):
    """Something that a benchmark needs is absent; the text says what."""


@dataclass
class Timing:
    seconds: float
    cpu_seconds: float
    peak_mb: float
    output: str


class Bench:
    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch
        self.bin = ROOT / "build" / "bin"
        self.cli = self.bin / "stanok-cli"
        self.missed = 0

    def workload(self, name: str, scale: float = 1) -> Path:
        """The file of relief, pockets or sheet."""
        if not WORKLOADS.exists():
            raise Skipped("../shared/bench/workloads.py is absent")
        path = self.scratch / f"{name}-{scale}.nc"
        if not path.exists():
            with path.open("w") as file:
                subprocess.run([sys.executable, WORKLOADS, name, "--scale", str(scale)], stdout=file, check=True)
        return path

    def time(self, *command: str | Path, runs: int = 5, exit_code: int = 0) -> Timing:
        """The median wall time of a whole process, with its greatest resident memory."""
        timings = [self._time_once(command, exit_code) for _ in range(runs)]
        return Timing(statistics.median(each.seconds for each in timings),
                      statistics.median(each.cpu_seconds for each in timings),
                      max(each.peak_mb for each in timings), timings[-1].output)

    @functools.cached_property
    def peer_seconds(self) -> float:
        """T: the time that LinuxCNC's `rs274 -g` takes to read relief."""
        if shutil.which("rs274") is None:
            raise Skipped("rs274 is absent; it comes with the package linuxcnc-uspace")
        seconds = self.time("rs274", "-g", self.workload("relief"), os.devnull, runs=3).seconds
        self.report("T: rs274 -g reads relief", f"{seconds:.2f} s")
        return seconds

    def report(self, what: str, measured: str, goal: str = "", met: bool = True) -> None:
        self.missed += not met
        verdict = f"{'met' if met else 'MISSED'}: {goal}" if goal else ""
        print(f"  {what:<46} {measured:<30} {verdict}".rstrip(), flush=True)

    def _time_once(self, command: tuple[str | Path, ...], exit_code: int) -> Timing:
        out, errors = self.scratch / "out", self.scratch / "errors"
        environment = os.environ | {"STANOK_DATA": str(self.scratch / "data")}
        with out.open("w") as out_file, errors.open("w") as errors_file:
            start = time.perf_counter()
            process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=out_file, stderr=errors_file,
                                       cwd=self.scratch, env=environment)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != exit_code:
            raise RuntimeError(f"{command} exited with {process.returncode}:\n{errors.read_text()[:2000]}")
        return Timing(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, out.read_text())
