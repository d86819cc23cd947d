"""Time and memory at a usual size and at ten times that size.

    python benchmarks/scale.py [CASE ...]

Each measurement is a process of its own. CPU time leaves out start-up; peak memory includes it.
"""

import argparse
import itertools
import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pybridge as pb


def group(n):
    m = pb.Model()
    days = m.int_vars(n, 0, 1)
    worked = (n // 2, n // 2 + 2)
    m += pb.group(min_size=(2, 3), max_size=(5, 6), nval=worked, variables=days, values={1})
    return m.solve().status


def runs(n):
    m = pb.Model()
    days = m.int_vars(n, 0, 2)
    m += [pb.runs(days, {1, 2}, (4, 6)), pb.runs(days, {0}, (2, 3)), pb.forbidden(days, [[2, 1]])]
    return m.solve().status


def alldifferent(n):
    m = pb.Model()
    m += pb.alldifferent(m.int_vars(n, 1, n))
    return m.solve().status


def long_sum(n):
    m = pb.Model()
    m += sum(m.int_vars(n, 0, 1)) == n // 2
    return m.solve().status


def problem_file(n):
    head = f"version: 1\nvariables:\n  x: {{length: {n + 1}, range: 0..3}}\nconstraints:\n"
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "problem.yaml")
        path.write_text(head + "".join(f"  - x[{i}] != x[{i + 1}]\n" for i in range(n)))
        return pb.load_problem(path).solve().status


def explanation(n):
    m = pb.Model()
    xs = m.int_vars(n + 1, 0, 3)
    m += [a != b for a, b in itertools.pairwise(xs)]
    m += [xs[n // 2] == 1, xs[n // 2 + 1] == 1]
    return f"{len(m.explain().items)} items"


CASES = {  # each with its usual size
    "group": (group, 100),
    "runs": (runs, 365),
    "alldifferent": (alldifferent, 50),
    "sum": (long_sum, 1000),
    "file": (problem_file, 1000),
    "explanation": (explanation, 200),
}


def measure(name, size):
    """Run one case in this process, after a small one has started and warmed Prolog."""
    case, _ = CASES[name]
    case(20)
    start = time.process_time()
    outcome = case(size)
    seconds = time.process_time() - start
    return outcome, seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join(CASES))
    parser.add_argument("--size", type=int, help="measure one case at this size, and print JSON")
    args = parser.parse_args()
    if unknown := set(args.cases) - set(CASES):
        parser.error(f"unknown case {unknown.pop()!r}")
    if args.size:
        print(json.dumps(measure((args.cases or [*CASES])[0], args.size)))
        return
    print(f"{'case':<14}{'size':>8}{'CPU s':>9}{'peak MB':>9}  outcome")
    for name in args.cases or CASES:
        for size in (CASES[name][1], 10 * CASES[name][1]):
            command = [sys.executable, __file__, name, "--size", str(size)]
            outcome, seconds, megabytes = json.loads(subprocess.check_output(command))
            print(f"{name:<14}{size:>8}{seconds:>9.3f}{megabytes:>9.0f}  {outcome}", flush=True)


if __name__ == "__main__":
    main()
