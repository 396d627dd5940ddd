"""Runs a program through LinuxCNC's rs274 and through stanok-cli, and compares the moves."""
import csv
import io
import math
import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

CLI = Path(__file__).resolve().parents[2] / "build" / "bin" / "stanok-cli"
CALL = re.compile(r"^\s*\d+ N\S*\s+(\w+)\((.*)\)$", re.MULTILINE)
PLANES = {"XY": (0, 1, 2), "XZ": (2, 0, 1), "YZ": (1, 2, 0)}
INCH = 25.4
PATIENCE_S = 3  # rs274 itself never finishes some G71 profiles

Row = list[str | float]


@dataclass
class Result:
    rows: list[Row]
    error: str


class Canon:
    """Turns rs274's calls, which are in the program's units and coordinates, into rows like ours."""

    def __init__(self) -> None:
        self.rows: list[Row] = []
        self.unit = 1.0
        self.plane = "XY"
        self.work = [0.0] * 4
        self.shift = [0.0] * 4
        self.rotation = 0.0
        self.length = 0.0
        self.position = [0.0] * 4

    def in_mm(self, values: list[float]) -> list[float]:
        return [value * self.unit for value in values[:3]] + [values[3]]

    def placed(self, values: list[float]) -> list[float]:
        x, y, z, a = (value + shift for value, shift in zip(self.in_mm(values), self.shift))
        cos, sin = math.cos(self.rotation), math.sin(self.rotation)
        return [value + work for value, work in zip((x * cos - y * sin, x * sin + y * cos, z, a), self.work)]

    def line(self, kind: str, end: list[float]) -> None:
        self.rows.append([kind, *end, "", "", "", "", ""])
        self.position = end

    def arc(self, numbers: list[float]) -> None:
        first, second, normal = PLANES[self.plane]
        end, centre = [0.0, 0.0, 0.0, numbers[6]], [0.0] * 4
        end[first], end[second], centre[first], centre[second], turns, end[normal] = numbers[:6]
        self.position = self.placed(end)
        middle: Row = [value if axis != normal else "" for axis, value in enumerate(self.placed(centre)[:3])]
        self.rows.append(["ccw" if turns > 0 else "cw", *self.position, *middle, self.plane.lower(), abs(turns)])

    def call(self, name: str, text: str) -> None:
        numbers = [float(number) for number in re.findall(r"-?\d+(?:\.\d+)?", text)]
        if name in ("STRAIGHT_TRAVERSE", "STRAIGHT_FEED", "STRAIGHT_PROBE"):
            self.line("rapid" if name == "STRAIGHT_TRAVERSE" else "feed", self.placed(numbers))
        elif name == "RIGID_TAP":
            top = self.position
            self.line("feed", self.placed(numbers[:3] + [0.0])[:3] + top[3:])
            self.line("feed", top)
        elif name == "ARC_FEED":
            self.arc(numbers)
        elif name == "USE_LENGTH_UNITS":
            self.unit = INCH if "INCH" in text else 1.0
        elif name == "SELECT_PLANE":
            self.plane = text[-2:]
        elif name == "SET_G5X_OFFSET":
            self.work = self.in_mm(numbers[1:])
        elif name == "SET_G92_OFFSET":
            self.shift = self.in_mm(numbers)
        elif name == "SET_XY_ROTATION":
            self.rotation = math.radians(numbers[0])


def run_rs274(program: Path) -> Result:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        # Its tool table is in inches.
        (folder / "tools").write_text("".join(f"T{n} P{n} D{6 / INCH:.12f}\n" for n in range(1, 100)))
        (folder / "parameters").write_text("")
        done = subprocess.run(["rs274", "-t", "tools", "-v", "parameters", "-g", program.resolve(), "calls"],
                              cwd=folder, env=os.environ | {"HOME": scratch}, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, errors="replace", timeout=PATIENCE_S)
        canon = Canon()
        for name, text in CALL.findall((folder / "calls").read_text(errors="replace")):
            canon.call(name, text)
    error = done.stderr.replace("executing", "").strip() or "failed"
    return Result(canon.rows, error if done.returncode else "")


def run_stanok(program: Path) -> Result:
    done = subprocess.run([CLI, "moves", program, "--dialect", "linuxcnc", "--lang", "en"],
                          capture_output=True, text=True)
    rows: list[Row] = [[float(cell) if cell[-1:].isdigit() else cell for cell in row[:10]]
                       for row in list(csv.reader(io.StringIO(done.stdout)))[1:]]
    errors = [line for line in done.stderr.splitlines() if ": error: " in line] or [f"exit code {done.returncode}"]
    return Result(rows, errors[0] if done.returncode else "")


def alike(ours: Row, theirs: Row, tolerance: float) -> bool:
    return all(abs(a - b) <= tolerance if isinstance(a, float) and isinstance(b, float) else a == b
               for a, b in zip(ours, theirs))


def first_difference(ours: list[Row], theirs: list[Row], tolerance: float) -> str:
    """Either side may have moves too short for the other to tell from none; they are passed over."""
    here: Row = [0.0] * 4
    i = j = 0
    while i < len(ours) or j < len(theirs):
        if i < len(ours) and j < len(theirs) and alike(ours[i], theirs[j], tolerance):
            here = ours[i][1:5]
            i, j = i + 1, j + 1
        elif j < len(theirs) and not theirs[j][8] and alike(theirs[j][1:5], here, tolerance):
            j += 1
        elif i < len(ours) and not ours[i][8] and alike(ours[i][1:5], here, tolerance):
            i += 1
        else:
            return f"move {i + 1}: ours {ours[i:i + 1]}, rs274 {theirs[j:j + 1]}"
    return ""


def compare(program: Path) -> tuple[str, bool]:
    """What differs, or nothing; and whether rs274 gave no moves to compare."""
    try:
        ours, theirs = run_stanok(program), run_rs274(program)
    except subprocess.TimeoutExpired:
        return "", True
    if bool(ours.error) != bool(theirs.error):
        return f"ours: {ours.error or 'accepted'}; rs274: {theirs.error or 'accepted'}", bool(theirs.error)
    if theirs.error:
        return "", True
    in_inches = re.search(r"g\s*20", program.read_text(errors="replace"), re.IGNORECASE)
    return first_difference(ours.rows, theirs.rows, 0.005 if in_inches else 0.0005), False
