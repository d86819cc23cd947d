"""List the invariants of the database."""

from __future__ import annotations

import argparse

from pybridge import database
from pybridge.cli import Exit
from pybridge.cli import _invariants as shared

__all__ = ["configure", "run"]


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the options."""
    add = parser.add_argument
    add("-p", "--parameter", action="append", help="only those that mention it, such as NCC")
    shared.add_class_option(parser, "only those whose precondition names it")
    add("--category", action="append", help="only those of this category, I1 to I7")
    add("--id", action="append", help="only this invariant or group")
    add("--errata", action="store_true", help="only those that are false as printed")
    add("--reference", action="store_true", help="print the reference page, as Markdown")
    shared.add_common_options(parser)


def run(args: argparse.Namespace) -> int:
    """Print one invariant a line."""
    shared.load_files(args.load, args.encoding)
    found = database.invariants(
        id=shared.split(args.id),
        parameter=shared.split(args.parameter),
        graph_class=shared.split(args.classes),
        category=shared.split(args.category),
    )
    found = [invariant for invariant in found if invariant.erratum or not args.errata]
    if args.reference:
        from pybridge.cli._reference import page

        print(page(found), end="")
    elif args.json:
        shared.print_json([shared.record(invariant) for invariant in found])
    else:
        shared.print_table([(i.id, i.category, i.statement) for i in found])
        print(f"{len(found)} invariant{'s' * (len(found) != 1)}")
    return Exit.OK
