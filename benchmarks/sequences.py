"""Time ``group`` and ``change_continuity`` beside CP-SAT, and plot solved against time.

    python benchmarks/sequences.py [FILE.jsonl ...] [--plot solved.png]

Without files it draws its own instances. Times include model building and leave out
start-up. Every solution is checked, and the solvers must agree on feasibility.
"""

from __future__ import annotations

import argparse
import resource
import statistics
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from pybridge import engine
from pybridge.experiments.generator import generate, parameter_values
from pybridge.experiments.instances import PARAMETERS, Instance, build_model, read_instances

Solver = Callable[[Instance, float], tuple[str, list[int]]]


class Timing(NamedTuple):
    status: str
    seconds: float


def ours(instance: Instance, time_limit: float, **options: Any) -> tuple[str, list[int]]:
    model, cells, _ = build_model(instance, **options)
    result = model.solve(time_limit)
    return result.status, result[cells] if result.status == "sat" else []


def cp_sat(instance: Instance, time_limit: float) -> tuple[str, list[int]]:
    import sequences_cpsat  # only here, so that a run without it measures our memory alone

    return sequences_cpsat.solve(instance, time_limit)


PEER = "cp-sat"
SOLVERS: dict[str, Solver] = {
    PEER: cp_sat,
    "default": ours,
    "no-invariants": partial(ours, invariants=False),
    "no-propagator": partial(ours, filter="automata"),
    "neither": partial(ours, filter="automata", invariants=False),
}


def measure(name: str, instance: Instance, time_limit: float) -> Timing:
    start = time.perf_counter()
    status, cells = SOLVERS[name](instance, time_limit)
    seconds = time.perf_counter() - start
    if status == "sat" and not fits(instance, cells):
        raise SystemExit(f"{name} gave a wrong solution for {instance.id}")
    return Timing(status, seconds)


def fits(instance: Instance, cells: list[int]) -> bool:
    spans = [instance.domains[name] for name in PARAMETERS[instance.constraint]]
    values = parameter_values(instance.constraint, cells)
    return all(lo <= value <= hi for (lo, hi), value in zip(spans, values, strict=True)) and all(
        mark in ("?", str(cell)) for mark, cell in zip(instance.sequence, cells, strict=True)
    )


def run(instances: list[Instance], names: list[str], time_limit: float) -> dict[str, list[Timing]]:
    timings: dict[str, list[Timing]] = {name: [] for name in names}
    for instance in instances:
        answers = set() if instance.feasible is None else {"sat" if instance.feasible else "unsat"}
        for name in names:
            timings[name].append(measure(name, instance, time_limit))
            answers.add(timings[name][-1].status)
        if {"sat", "unsat"} <= answers:
            raise SystemExit(f"the answers for {instance.id} disagree")
    return timings


def report(title: str, timings: dict[str, list[Timing]]) -> None:
    medians = {name: statistics.median(t.seconds for t in runs) for name, runs in timings.items()}
    for name, runs in timings.items():
        solved = sum(timing.status != "unknown" for timing in runs)
        ratio = f"  ratio {medians[name] / medians[PEER]:6.2f}" if PEER in medians else ""
        print(
            f"{title:32} {name:14} {solved:3}/{len(runs):<3} median {medians[name] * 1000:8.1f} ms"
            f"  worst {max(timing.seconds for timing in runs) * 1000:8.1f} ms{ratio}",
            flush=True,
        )


def plot(results: list[dict[str, list[Timing]]], path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6.4, 4), layout="constrained")
    axes = figure.subplots()
    for name in results[0]:
        runs = [timing for result in results for timing in result[name]]
        times = sorted(1000 * timing.seconds for timing in runs if timing.status != "unknown")
        axes.step(times, range(1, len(times) + 1), where="post", label=f"{name} ({len(times)})")
    axes.set(xscale="log", xlabel="time per instance (ms)", ylabel=f"solved, of {len(runs)}")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(path, dpi=150)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="*", type=Path, help="instance files")
    parser.add_argument("--solvers", nargs="+", choices=SOLVERS, default=[PEER, "default"])
    parser.add_argument("--count", type=int, default=40, help="instances of each file or family")
    parser.add_argument("--length", type=int, default=100, help="of drawn instances")
    parser.add_argument("--seed", type=int, default=0, help="of drawn instances")
    parser.add_argument("--families", nargs="+", default=["random", "wide", "planted", "near"])
    parser.add_argument("--time-limit", type=float, default=10, help="seconds an instance")
    parser.add_argument("--plot", default="solved.png", help="where to save the plot")
    args = parser.parse_args()

    sets = {path.stem: read_instances(path)[: args.count] for path in args.files} or {
        f"{name}-n{args.length}-{family}": generate(
            name, family, args.length, args.count, args.seed
        )
        for name in PARAMETERS
        for family in args.families
    }
    for constraint in PARAMETERS:
        run(generate(constraint, "planted", 12, 1), args.solvers, args.time_limit)
    print(f"bridge: {engine.bridge_name()}")
    results = []
    for title, instances in sets.items():
        results.append(run(instances, args.solvers, args.time_limit))
        report(title, results[-1])
    print(f"peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB")
    plot(results, args.plot)


if __name__ == "__main__":
    main()
