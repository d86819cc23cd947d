"""Carrying out a trial, on a worker, and checking what came of it."""

from __future__ import annotations

import platform
from functools import cache
from time import perf_counter
from typing import Any, NamedTuple

from pybridge.engine.runtime import runtime
from pybridge.engine.sources import pack_version
from pybridge.errors import Error, TimeLimitError
from pybridge.experiments.generator import generate
from pybridge.experiments.instances import Built, build_model
from pybridge.experiments.settings import CONFIGURATIONS
from pybridge.experiments.trials import Trial

__all__ = ["DisagreementError", "Measurement", "Pair", "check", "lost", "measure", "verdict"]

_STATUS = {"sat": "feasible", "unsat": "infeasible", "unknown": "timeout"}
_ANSWERS = ("feasible", "infeasible")


class DisagreementError(Error):
    """Two configurations, or one and the instance itself, give different answers."""


class Measurement(NamedTuple):
    """A row of the CSV file. ``status`` is feasible, infeasible, timeout or lost."""

    experiment: str
    constraint: str
    instance: str
    length: int
    configuration: str
    seed: int
    time_limit: float
    status: str
    milliseconds: float | None = None
    domain_size: int | None = None  # 0 if posting refutes the instance
    solutions: int | None = None
    nodes: int | None = None
    versions: str = ""


Pair = tuple[Measurement, Measurement]


def measure(trial: Trial) -> Pair:
    """Run ``trial`` under each of its configurations."""
    x, y = (_measure(trial, configuration) for configuration in trial.configurations)
    return x, y


def lost(trial: Trial) -> Pair:
    """The record of a trial whose worker died."""
    x, y = (_row(trial, configuration, status="lost") for configuration in trial.configurations)
    return x, y


def verdict(pair: Pair) -> str:
    """``feasible`` or ``infeasible`` if either configuration found out, else ``undecided``."""
    return next((row.status for row in pair if row.status in _ANSWERS), "undecided")


def check(trial: Trial, pair: Pair) -> None:
    """Raise ``DisagreementError`` unless all known answers are the same."""
    instance = trial.instance
    statuses = {row.configuration: row.status for row in pair if row.status in _ANSWERS}
    counts = {row.configuration: row.solutions for row in pair if row.solutions is not None}
    if instance.feasible is not None:
        statuses["the instance"] = "feasible" if instance.feasible else "infeasible"
    if instance.solutions is not None:
        counts["the instance"] = instance.solutions
    for subject, claims in (("feasibility", statuses), ("the number of solutions", counts)):
        if len(set(claims.values())) > 1:
            said = ", ".join(f"{who} says {what}" for who, what in claims.items())
            raise DisagreementError(f"disagreement on {subject} of {instance.id!r}: {said}")


def _row(trial: Trial, configuration: str, **results: Any) -> Measurement:
    instance = trial.instance
    subject = instance.constraint, instance.id, len(instance.sequence)
    return Measurement(
        trial.experiment, *subject, configuration, trial.seed, trial.time_limit, **results
    )


def _measure(trial: Trial, configuration: str) -> Measurement:
    _warm_up(trial.instance.constraint, configuration)
    built = build_model(trial.instance, **_options(configuration))
    run = {"domains": _domains, "all": _all_solutions, "first": _first_solution}[trial.experiment]
    return _row(trial, configuration, **run(built, trial), versions=_versions())


def _options(configuration: str) -> dict[str, Any]:
    chosen = CONFIGURATIONS[configuration]
    return {"filter": chosen.filter, "invariants": chosen.invariants}


@cache
def _warm_up(constraint: str, configuration: str) -> None:
    """Keep start-up and the selection of invariants out of the first measurement."""
    [instance] = generate(constraint, "wide", 6, 1)
    build_model(instance, **_options(configuration)).model.count()


def _domains(built: Built, trial: Trial) -> dict[str, Any]:
    """Time the posting. The search that follows only tells which instances to discard."""
    start = perf_counter()
    left = built.model.propagate(trial.time_limit)
    timing = {"milliseconds": _since(start)}
    if left.timed_out:
        return {"status": "timeout", **timing}
    size = sum(len(domain) for domain in left[[*built.cells, *built.parameters.values()]])
    return _first_solution(built, trial) | timing | {"domain_size": size}


def _all_solutions(built: Built, trial: Trial) -> dict[str, Any]:
    start = perf_counter()
    try:
        count = built.model.count(trial.time_limit, search=trial.search, seed=trial.seed)
    except TimeLimitError:
        return {"status": "timeout", "milliseconds": _since(start)}
    status = "feasible" if count else "infeasible"
    return {"status": status, "milliseconds": _since(start), "solutions": count}


def _first_solution(built: Built, trial: Trial) -> dict[str, Any]:
    start = perf_counter()
    result = built.model.solve(trial.time_limit, search=trial.search, seed=trial.seed)
    return {
        "status": _STATUS[result.status],
        "milliseconds": _since(start),
        "nodes": result.statistics.nodes,
    }


def _since(start: float) -> float:
    return round(1000 * (perf_counter() - start), 3)


@cache
def _versions() -> str:
    prolog = runtime()
    return (
        f"graph-invariants {pack_version()}; SWI-Prolog {prolog.loader.prolog_version}; "
        f"{prolog.bridge_name}; Python {platform.python_version()}"
    )
