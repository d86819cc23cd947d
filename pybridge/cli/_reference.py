"""The reference page, docs/invariants.md."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from pybridge import database, formula
from pybridge.database import Invariant

__all__ = ["page"]

_INTRODUCTION = """\
# Invariants

Generated from `invariants/` by `graphinv list --reference > docs/invariants.md`.
[The database](database.md) defines the parameters, classes and categories.

An id that starts with P is a proposition of the Global Constraint Catalog (Beldiceanu, Carlsson,
Rampon; 2014 edition, section 4.3.4), and E8 is Example 8 of SICS report T2005:07. The others are
this project's. The proofs are model-written, and [checked by enumeration](verification.md).
Square brackets around a condition count it as 0 or 1.
"""


def page(invariants: Sequence[Invariant]) -> str:
    """The invariants with their proofs, then the errata and the rules of selection."""
    published = {entry.id for entry in database.index().entries if entry.published}
    sections = [_INTRODUCTION]
    for origin, is_published in (("Published", True), ("New", False)):
        for scope, is_paired in (("one graph", False), ("two graphs", True)):
            chosen = [
                invariant
                for invariant in invariants
                if (invariant.id in published, invariant.category == "I7")
                == (is_published, is_paired)
            ]
            header: Sequence[str] = ("id", "holds for", "formula", "category", "proof")
            sections += _section(f"{origin} invariants of {scope}", header, map(_row, chosen))
    header = ("id", "printed", "counterexample", "repaired")
    sections += _section("Errata", header, _errata(invariants))
    header = ("id", "printed, for N > 0", "stated here")
    sections += _section("Extended to N = 0", header, _extended(invariants))
    sections += _section("Class implications", ("class", "implies"), _implications())
    sections += _section("Redundancy", ("left out", "where all of these apply"), _redundancies())
    return "\n".join(sections)


def _section(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> list[str]:
    body = list(rows)
    table = (header, ["---"] * len(header), *body)
    lines = ("| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |\n" for row in table)
    return [f"## {title}\n\n{''.join(lines)}"] if body else []


def _row(invariant: Invariant) -> tuple[str, ...]:
    classes = ", ".join(f"`{name}`" for name in invariant.classes) or "any"
    proof = invariant.proof.replace("*", "·").replace("<=", "≤").replace(">=", "≥")
    return invariant.id, classes, f"`{invariant.text}`", invariant.category, proof


def _errata(invariants: Sequence[Invariant]) -> Iterator[tuple[str, ...]]:
    for invariant in invariants:
        if invariant.erratum:
            printed = invariant.as_printed()
            graph = str(invariant.erratum.counterexample)
            yield invariant.id, f"`{printed.statement}`", graph, f"`{invariant.statement}`"


def _extended(invariants: Sequence[Invariant]) -> Iterator[tuple[str, ...]]:
    for invariant in invariants:
        for printed in dict(invariant.notes).get("printed_for_positive_n", ()):
            yield invariant.id, f"`{formula.show(printed)}`", f"`{invariant.text}`"


def _implications() -> Iterator[tuple[str, str]]:
    return ((f"`{narrow}`", f"`{wide}`") for narrow, wide in database.index().implications)


def _redundancies() -> Iterator[tuple[str, str]]:
    for dropped, others in database.index().redundancies:
        yield database.instance_name(dropped), ", ".join(map(database.instance_name, others))
