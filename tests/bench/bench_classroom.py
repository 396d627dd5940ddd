"""A large class: assigning a course task to 300 students, collecting their hand-ins, and the report."""
import json
from pathlib import Path

from harness import Bench

STUDENTS = 300
TASK = "writing.rack"


def write_hand_ins(bench: Bench, assignments: list[Path], folder: Path) -> None:
    """Each holds the solution of its student's own variant; every third is cut 0.5 mm aside."""
    solutions: dict[int, str] = {}
    for number, path in enumerate(assignments):
        assignment = json.loads(path.read_text())
        task = assignment["tasks"][0]
        if task["seed"] not in solutions:
            solutions[task["seed"]] = bench.time(bench.cli, "lessons", "show", TASK, "--solution",
                                                 "--seed", str(task["seed"]), runs=1).output
        answer = ("G52 X0.5\n" if number % 3 == 0 else "") + solutions[task["seed"]]
        hand_in = {"format": "stanok-hand-in", "version": 1, "book": assignment["book"],
                   "student": assignment["student"], "tasks": [{"name": task["name"], "answers": [answer]}]}
        (folder / f"{number}.stanok-hand-in").write_text(json.dumps(hand_in))


def run(bench: Bench) -> None:
    roster, book = bench.scratch / "roster.csv", bench.scratch / "class.stanok-class"
    out, back = bench.scratch / "assignments", bench.scratch / "hand-ins"
    back.mkdir()
    roster.write_text("name\n" + "".join(f"Student {number}\n" for number in range(STUDENTS)))
    bench.time(bench.cli, "class", "init", book, "--roster", roster, runs=1)
    timing = bench.time(bench.cli, "class", "assign", book, TASK, "--out", out, runs=1)
    bench.report(f"class assign: {STUDENTS} students", f"{timing.seconds:.2f} s ({timing.cpu_seconds:.2f} s of CPU)")

    write_hand_ins(bench, sorted(out.iterdir()), back)
    timing = bench.time(bench.cli, "class", "collect", book, TASK, back, "--json", runs=1)
    passed = sum(student["score"] == 100 for student in json.loads(timing.output)["students"])
    if passed != STUDENTS * 2 // 3:
        raise RuntimeError(f"{passed} of {STUDENTS} hand-ins passed, and two thirds should")
    bench.report(f"class collect: {STUDENTS} hand-ins", f"{timing.seconds:.2f} s ({timing.cpu_seconds:.2f} s of CPU)",
                 "10 s", timing.seconds < 10)

    timing = bench.time(bench.cli, "class", "export", book, "--html", bench.scratch / "report.html", runs=1)
    bench.report(f"class export: {STUDENTS} pictures", f"{timing.seconds:.2f} s ({timing.cpu_seconds:.2f} s of CPU)")
