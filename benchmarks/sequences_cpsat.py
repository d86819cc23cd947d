"""The peer of the sequence benchmark: CP-SAT, one worker, run lengths as clauses."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

from ortools.sat.python import cp_model

from pybridge.experiments.instances import Instance

Span = tuple[int, int]


def solve(instance: Instance, time_limit: float) -> tuple[str, list[int]]:
    """Return the status, and the cells if it is ``"sat"``."""
    model = cp_model.CpModel()
    cells = [model.new_bool_var("") for _ in instance.sequence]
    for cell, mark in zip(cells, instance.sequence, strict=True):
        if mark != "?":
            model.add(cell == int(mark))
    span = instance.domains
    if instance.constraint == "group":
        _runs(model, cells, span["MIN_SIZE"], span["MAX_SIZE"], span["NGROUP"], span["NVAL"])
        _runs(model, [~cell for cell in cells], span["MIN_DIST"], span["MAX_DIST"])
    else:
        equal = [model.new_bool_var("") for _ in cells[1:]]
        for same, (left, right) in zip(equal, pairwise(cells), strict=True):
            model.add_bool_xor([same, left, right])
        for kind, letters in (("CHANGE", equal), ("CONTINUITY", [~same for same in equal])):
            _runs(
                model,
                letters,
                _in_pairs(span[f"MIN_SIZE_{kind}"]),
                _in_pairs(span[f"MAX_SIZE_{kind}"]),
                span[f"NB_PERIOD_{kind}"],
                span[f"NB_{kind}"],
            )
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = time_limit
    status = solver.solve(model)
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return "sat", [solver.value(cell) for cell in cells]
    return "unsat" if status == cp_model.INFEASIBLE else "unknown", []


def _in_pairs(sizes: Span) -> Span:
    """A period of s cells has s - 1 pairs; none has one cell, and 0 means no period."""
    low, high = sizes
    return (0 if low == 0 else max(1, low - 1)), max(0, high - 1)


def _runs(
    model: cp_model.CpModel,
    letters: list[Any],
    shortest: Span,
    longest: Span,
    count: Span | None = None,
    total: Span | None = None,
) -> None:
    n = len(letters)
    (least, short), (long, most) = shortest, longest
    starts = [letters[0], *(model.new_bool_var("") for _ in letters[1:])]
    for start, (before, letter) in zip(starts[1:], pairwise(letters), strict=True):
        model.add_bool_and([letter, ~before]).only_enforce_if(start)
        model.add_bool_or([start, before, ~letter])
    if count:
        model.add_linear_constraint(sum(starts), *count)
    if total:
        model.add_linear_constraint(sum(letters), *total)

    for i, start in enumerate(starts):
        if i + least > n:
            model.add_bool_or([~start])
        elif least > 1:
            model.add_bool_and(letters[i + 1 : i + least]).only_enforce_if(start)
    for i in range(n - most):
        model.add_bool_or([~letter for letter in letters[i : i + most + 1]])

    present = model.new_bool_var("")
    model.add_max_equality(present, letters)
    if least > 0 or long > 0:
        model.add_bool_or([present])
    if short == 0:
        model.add_bool_or([~present])
    elif short < most:
        picks = [model.new_bool_var("") for _ in letters]
        for i, pick in enumerate(picks):
            model.add_implication(pick, starts[i])
            if i + short < n:
                model.add_bool_or([~pick, *(~letter for letter in letters[i + 1 : i + short + 1])])
        model.add_bool_or([~present, *picks])
    if long > max(1, least):
        picks = [model.new_bool_var("") for _ in range(n - long + 1)]
        for i, pick in enumerate(picks):
            model.add_bool_and(letters[i : i + long]).only_enforce_if(pick)
        model.add_bool_or(picks)
