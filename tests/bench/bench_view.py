"""The 3D view in the real window, on software OpenGL: turning a million blocks, and following an edit."""
import os
import re
import subprocess
from pathlib import Path

from harness import ROOT, Bench, Skipped


def lesson_program() -> str:
    """A plate with a pocket, six holes and a rounded outline in three passes."""
    blocks = ["(STOCK 160x100x12@0,0)", "(TOOL T1 flat:6)", "T1 M6", "M3 S12000", "G0 X55 Y35 Z5", "G1 Z-4 F600"]
    for y in range(35, 66, 10):
        blocks += [f"G1 Y{y}", "G1 X105", f"G1 Y{y + 5}", "G1 X55"]
    for x, y in ((x, y) for x in (30, 130) for y in (30, 50, 70)):
        blocks += ["G0 Z5", f"G0 X{x + 2} Y{y}", "G1 Z-8", "G3 I-2"]
    blocks += ["G0 Z5", "G0 X20 Y10"]
    for depth in (3, 6, 9):
        blocks += [f"G1 Z-{depth}", "G1 X140", "G3 X150 Y20 R10", "G1 Y80", "G3 X140 Y90 R10", "G1 X20",
                   "G3 X10 Y80 R10", "G1 Y20", "G3 X20 Y10 R10"]
    return "\n".join([*blocks, "G0 Z20", "M30", ""])


def measure(bench: Bench, tag: str, program: Path) -> dict[str, float]:
    driver = bench.bin / "test_gui"
    if not driver.exists():
        raise Skipped("test_gui is not built; ./run test builds it")
    environment = os.environ | {"STANOK_PROGRAM": str(program), "LIBGL_ALWAYS_SOFTWARE": "1"}
    output = subprocess.run([ROOT / "scripts" / "with-display", driver, tag], env=environment, check=True,
                            capture_output=True, text=True).stdout
    return {name: float(value) for name, value in re.findall(r"^(\w+)=([\d.]+)$", output, re.MULTILINE)}


def run(bench: Bench) -> None:
    for name in ("relief", "sheet"):
        turning = measure(bench, "[bench-turning]", bench.workload(name))
        bench.report(f"{name} turning, {turning['width_px']:.0f} x {turning['height_px']:.0f} px",
                     f"{turning['frames_per_s']:.0f} frames/s", "15 or more", turning["frames_per_s"] >= 15)
        bench.report("  processor time for a frame", f"{turning['processor_ms']:.0f} ms")
        bench.report("  the longest that input waited", f"{turning['longest_wait_ms']:.0f} ms")
    lesson = bench.scratch / "lesson.nc"
    lesson.write_text(lesson_program())
    editing = measure(bench, "[bench-editing]", lesson)
    bench.report("from an edit to the part on the screen",
                 f"{editing['median_ms']:.0f} ms, at worst {editing['longest_ms']:.0f}", "100 ms",
                 editing["median_ms"] <= 100)
    bench.report("  processor time for an edit", f"{editing['processor_ms']:.0f} ms")
