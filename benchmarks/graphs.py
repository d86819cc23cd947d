"""Balanced assignment, cycle and tree, beside CP-SAT.

    python benchmarks/graphs.py [--families NAME...] [--widths W...] [--count N] [--no-cpsat]

Times are CPU time from Python, with model building and without start-up. CP-SAT runs with and
without presolve, and the faster run counts. Every answer is checked.
"""

import argparse
import random
import time
from functools import partial
from statistics import median

import graphs_cpsat
from graphs_instances import FAMILIES, is_solution

import pybridge as pb


def solve(instance, time_limit, invariants):
    model = pb.Model()
    cells = [model.int_var(values=domain) for domain in instance.domains]
    name = "variables" if instance.constraint == "balanced_assignment" else "nodes"
    constraint = getattr(pb, instance.constraint)
    model += constraint(**instance.arguments, **{name: cells}, invariants=invariants)
    result = model.solve(time_limit=time_limit)
    return result.status, result[cells] if result.status == "sat" else None


def timed(solver, instance, time_limit):
    """Seconds to a right answer, and infinity if there was none in time."""
    start = time.process_time()
    status, values = solver(instance, time_limit)
    seconds = time.process_time() - start
    if status == "unknown":
        return float("inf")
    if (status == "sat") != instance.feasible or (values and not is_solution(instance, values)):
        raise SystemExit(f"wrong answer {status} {values} for {instance}")
    return seconds


def summary(times, time_limit):
    """The cells of the table for one solver, and its median with time-outs at the limit."""
    capped = [min(seconds, time_limit) for seconds in times]
    solved = sum(seconds < float("inf") for seconds in times)
    middle = median(capped)
    return f"{solved}/{len(times)} | {middle * 1000:.1f} | {max(capped) * 1000:.0f}", middle


def row(name, width, options):
    rng = random.Random(f"{options.seed} {name} {width}")
    instances = [FAMILIES[name](rng, width or None) for _ in range(options.count)]
    limit = options.time_limit
    ours = partial(solve, invariants=not options.no_invariants)
    timed(ours, instances[0], limit)  # loads the description and selects its invariants
    text, our_median = summary([timed(ours, instance, limit) for instance in instances], limit)
    line = f"| {name} | {width or 'all'} | {text} |"
    if options.no_cpsat:
        return line
    peers = [partial(graphs_cpsat.solve, presolve=presolve) for presolve in (True, False)]
    times = [min(timed(peer, instance, limit) for peer in peers) for instance in instances]
    text, peer_median = summary(times, limit)
    return f"{line} {text} | {our_median / peer_median:.2f} |"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--families", nargs="+", choices=FAMILIES, default=list(FAMILIES))
    parser.add_argument(
        "--widths", nargs="+", type=int, default=[0, 4], help="random values a domain; 0 for all"
    )
    parser.add_argument("--count", type=int, default=5, help="instances a row")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--time-limit", type=float, default=3)
    parser.add_argument("--no-cpsat", action="store_true")
    parser.add_argument("--no-invariants", action="store_true")
    options = parser.parse_args()
    columns = ["family", "width", "solved", "median ms", "worst ms"]
    columns += [] if options.no_cpsat else ["CP-SAT solved", "median ms", "worst ms", "ratio"]
    print("|", " | ".join(columns), "|\n" + "| --- " * len(columns) + "|")
    for name in options.families:
        for width in options.widths:
            print(row(name, width, options), flush=True)


if __name__ == "__main__":
    main()
