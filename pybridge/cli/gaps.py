"""List the values that the invariants admit but no graph has, or rank parameter sets."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from pybridge.cli import Exit
from pybridge.cli import _invariants as shared
from pybridge.errors import ModelError

if TYPE_CHECKING:
    from pybridge.gaps import Gaps

__all__ = ["configure", "run"]


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the options."""
    add = parser.add_argument
    add("parameters", nargs="*", metavar="PARAMETER", help="none: rank the ten basic ones")
    shared.add_class_option(parser, "a class of the graph, such as acyclic or arc_gen=PATH")
    add("-n", "--size", type=int, default=5, metavar="N", help="initial vertices (default: 5)")
    add("--rank", action="store_true", help="rank the pairs and triples of the parameters")
    add("--top", type=int, default=20, metavar="K", help="rows of a ranking (default: 20)")
    add("--plot", metavar="IMAGE", help="draw the gaps between two parameters")
    shared.add_selection_option(parser)
    shared.add_common_options(parser)


def run(args: argparse.Namespace) -> int:
    """Print the gaps. The exit code is 1 if the invariants reject a real tuple."""
    from tqdm import tqdm

    from pybridge.gaps import BASIC, find_gaps, parameter_sets

    shared.load_files(args.load, args.encoding)
    given, classes = shared.split(args.parameters) or [], shared.split(args.classes)
    ranking = args.rank or not given
    sets = parameter_sets(given or BASIC) if ranking else [tuple(given)]
    _check(args, sets, ranking)
    progress = tqdm(sets, desc="gaps", unit="set", leave=False, disable=None if ranking else True)
    found = [find_gaps(parameters, classes, args.size, args.invariants) for parameters in progress]
    found.sort(key=lambda gaps: (-len(gaps.lost), -len(gaps.impossible)))
    if args.plot:
        from pybridge.gaps.plot import plot_gaps

        plot_gaps(found[0], args.plot)
    if args.json:
        shared.print_json([_counts(gaps) for gaps in found] if ranking else vars(found[0]))
    elif ranking:
        _print_ranking(found, args.top)
    else:
        _print_tuples(found[0])
    return Exit.NO if found[0].lost else Exit.OK


def _check(args: argparse.Namespace, sets: Sequence[object], ranking: bool) -> None:
    if args.size < 0 or args.top < 0:
        raise ModelError("--size and --top cannot be negative")
    if not sets:
        raise ModelError("a ranking takes at least two parameters")
    if ranking and args.plot:
        raise ModelError("a plot takes two parameters, and no ranking")


def _counts(gaps: Gaps) -> dict[str, Any]:
    sizes = {kind: len(getattr(gaps, kind)) for kind in ("real", "impossible", "lost")}
    return {**vars(gaps), **sizes}


def _summary(found: Sequence[Gaps]) -> str:
    real, impossible, lost = (
        sum(_counts(gaps)[kind] for gaps in found) for kind in ("real", "impossible", "lost")
    )
    text = f"{found[0].scope}: {impossible:,} impossible beside {real:,} real"
    return f"{text}; {lost:,} real ones are REJECTED: an invariant is false" if lost else text


def _print_tuples(gaps: Gaps) -> None:
    rows = [(*map(str, values), "") for values in gaps.impossible]
    rows += [(*map(str, values), "real, but rejected") for values in gaps.lost]
    if rows:
        shared.print_table([(*gaps.parameters, ""), *rows])
    print(_summary([gaps]))


def _print_ranking(found: Sequence[Gaps], top: int) -> None:
    loose = [gaps for gaps in found if gaps.impossible or gaps.lost]
    rows = [(" ".join(g.parameters), str(len(g.impossible)), str(len(g.real))) for g in loose[:top]]
    if rows:
        shared.print_table([("parameters", "impossible", "real"), *rows])
    print(f"{_summary(found)}; {len(found) - len(loose)} of {len(found)} sets are exact")
