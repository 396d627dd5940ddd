"""From starting the program until its window has answered a key."""
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

from harness import ROOT, Bench


def xdotool(*words: str) -> str:
    return subprocess.run(["xdotool", *words], capture_output=True, text=True, check=False).stdout


def start_once(program: str) -> float:
    """Ctrl+N puts the opened file away, which takes its name out of the title."""
    example = ROOT / "content" / "examples" / "nameplate.nc"
    began = time.perf_counter()
    with subprocess.Popen([program, example]) as window:
        try:
            opened = False
            while time.perf_counter() - began < 30:
                title = xdotool("getactivewindow", "getwindowname")
                if example.name in title and not opened:
                    opened = True
                    xdotool("key", "--delay", "0", "ctrl+n")
                elif opened and "Stanok" in title and example.name not in title:
                    return time.perf_counter() - began
                time.sleep(0.01)
            raise RuntimeError("the window did not answer")
        finally:
            window.kill()


def run(bench: Bench) -> None:
    times = []
    for attempt in range(5):
        environment = os.environ | {"STANOK_DATA": str(bench.scratch / f"start-{attempt}")}
        command = [ROOT / "scripts" / "with-display", sys.executable, Path(__file__), bench.bin / "stanok"]
        times.append(float(subprocess.run([str(word) for word in command], env=environment, check=True,
                                          capture_output=True, text=True).stdout))
    median = statistics.median(times)
    bench.report("from starting to answering a key", f"{median:.2f} s, at worst {max(times):.2f}", "1 s", median <= 1)


if __name__ == "__main__":
    print(start_once(sys.argv[1]))
