"""Whether some formulas imply another, on all tuples of small natural numbers."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from pybridge import formula
from pybridge.names import Parameter, parameter_name
from pybridge.terms import Term
from pybridge.verification.checks import Verdict
from pybridge.verification.evaluation import Columns, holds
from pybridge.verification.graphs import Numbers

__all__ = ["admitted", "check_redundancy"]

_BOUNDS = (2, 4, 6, 8, 11, 16)
_MAX_ROWS = 400_000


def check_redundancy(conclusion: Term, premises: Sequence[Term], max_size: int | None) -> Verdict:
    """Look for values that satisfy the ``premises`` but not the ``conclusion``.

    The verdict's ``exhaustive`` is the largest value tried; for NARC it is the square of that.
    """
    used = list(dict.fromkeys(p for f in (*premises, conclusion) for p in formula.parameters(f)))
    covered = 0
    for bound in (bound for bound in _BOUNDS if max_size is None or bound <= max(2, max_size)):
        columns = admitted(premises, used, bound, _MAX_ROWS)
        if columns is None:
            break
        covered = bound
        if len(wrong := np.flatnonzero(~holds(conclusion, columns))):
            values = {parameter_name(p): int(columns[p][wrong[0]]) for p in used}
            return Verdict("false", bound, values=values)
    return Verdict("holds" if covered else "unchecked", covered)


def admitted(
    formulas: Sequence[Term], parameters: Sequence[Parameter], bound: int, max_rows: int
) -> Columns | None:
    """All tuples up to ``bound`` that satisfy ``formulas``, or ``None`` if there are too many.

    Parameters are added one at a time, and each formula filters as soon as it can.
    """
    waiting = [(set(formula.parameters(term)), term) for term in formulas]
    columns: dict[Parameter, Numbers] = {}
    while missing := [p for p in parameters if p not in columns]:
        nearest = min((used - set(columns) for used, _ in waiting), key=len, default=set())
        parameter = next((p for p in missing if p in nearest), missing[0])
        values = np.arange(bound ** (2 if parameter_name(parameter)[:4] == "NARC" else 1) + 1)
        rows = len(next(iter(columns.values()))) if columns else 1
        if rows * len(values) > max_rows:
            return None
        columns = {p: np.repeat(column, len(values)) for p, column in columns.items()}
        columns[parameter] = np.tile(values, rows)
        for used, term in waiting:
            if used <= set(columns):
                kept = holds(term, columns)
                columns = {p: column[kept] for p, column in columns.items()}
        waiting = [(used, term) for used, term in waiting if not used <= set(columns)]
    return columns
