"""Runs the named benchmarks, or all of them, and prints each figure beside its goal."""
import importlib
import sys
import tempfile
from pathlib import Path

from harness import Bench, Skipped


def main(wanted: list[str]) -> int:
    names = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
    if set(wanted) - set(names):
        print(f"The benchmarks are: {', '.join(names)}", file=sys.stderr)
        return 2
    with tempfile.TemporaryDirectory(prefix="stanok-bench-") as scratch:
        bench = Bench(Path(scratch))
        for name in wanted or names:
            print(name, flush=True)
            try:
                importlib.import_module(f"bench_{name}").run(bench)
            except Skipped as reason:
                print(f"  skipped: {reason}")
    return 1 if bench.missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
