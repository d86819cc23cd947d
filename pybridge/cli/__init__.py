"""The ``graphinv`` command.

Each public module of this package is a subcommand, with ``configure(parser)`` and
``run(args) -> int``. Only the one that is asked for is imported.
"""

from __future__ import annotations

import argparse
import os
import pkgutil
import sys
from collections.abc import Sequence
from enum import IntEnum
from importlib import import_module
from types import ModuleType
from typing import NoReturn

from pybridge.cli._terminal import spell_out_symbols
from pybridge.errors import (
    EngineError,
    Error,
    ModelError,
    PrologError,
    TimeLimitError,
    UnknownNameError,
)

__all__ = ["Exit", "main"]


class Exit(IntEnum):
    """The exit codes of every subcommand."""

    OK = 0
    NO = 1  # infeasible, or a check found a fault
    BAD_INPUT = 2
    UNKNOWN = 3
    ENGINE = 4
    INTERRUPTED = 130
    CLOSED_PIPE = 141


class _Parser(argparse.ArgumentParser):
    """Reports a mistake as an exception, so that it comes out as one line."""

    def error(self, message: str) -> NoReturn:
        raise ModelError(f"{message} (see {self.prog} --help)")

    def parse_all(self, argv: Sequence[str]) -> argparse.Namespace:
        args, extra = self.parse_known_args(argv)
        if extra and extra[0].startswith("-"):
            options = [name for action in self._actions for name in action.option_strings]
            raise UnknownNameError.among("option", extra[0].partition("=")[0], options)
        if extra:
            self.error(f"unexpected argument {extra[0]!r}")
        return args


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit code."""
    spell_out_symbols(sys.stdout)
    try:
        code = _dispatch(sys.argv[1:] if argv is None else argv)
        print(end="", flush=True)  # unlike sys.stdout.flush(), copes with no output at all
    except BrokenPipeError:
        # Python flushes again at exit, and would complain if that failed too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Exit.CLOSED_PIPE
    except KeyboardInterrupt:
        return _fail("interrupted", Exit.INTERRUPTED)
    except MemoryError:
        return _fail("out of memory", Exit.ENGINE)
    except TimeLimitError as error:
        return _fail(error, Exit.UNKNOWN)
    except (EngineError, PrologError) as error:
        return _fail(error, Exit.ENGINE)
    except Error as error:
        return _fail(error, Exit.BAD_INPUT)
    except OSError as error:
        reason = f"{error.filename}: {error.strerror}" if error.filename else error
        return _fail(reason, Exit.BAD_INPUT)
    return code


def _fail(reason: object, code: Exit) -> Exit:
    print("graphinv:", *(line.strip() for line in str(reason).splitlines()), file=sys.stderr)
    return code


def _dispatch(argv: Sequence[str]) -> int:
    commands = [m.name for m in pkgutil.iter_modules(__path__) if not m.name.startswith("_")]
    if len(argv) == 2 and argv[0] == "help":
        argv = [argv[1], "--help"]
    if not argv or argv[0] in ("-h", "--help", "help"):
        print(_overview(commands))
        return Exit.OK if argv else Exit.BAD_INPUT
    if argv[0] == "--version":
        print("graphinv", _version())
        return Exit.OK
    name = argv[0].lower()
    if name not in commands:
        raise UnknownNameError.among("command", argv[0], commands)
    command = import_module(f"{__name__}.{name}")
    parser = _Parser(prog=f"graphinv {name}", description=_summary(command))
    command.configure(parser)
    return int(command.run(parser.parse_all(argv[1:])))


def _summary(command: ModuleType) -> str:
    return (command.__doc__ or "").partition("\n")[0].replace("``", "")


def _overview(commands: Sequence[str]) -> str:
    rows = (f"  {name:<12} {_summary(import_module(f'{__name__}.{name}'))}" for name in commands)
    return "\n".join(
        [
            "usage: graphinv COMMAND [options]\n",
            "Graph invariants as implied constraints.\n\ncommands:",
            *rows,
            "\nRun graphinv COMMAND --help for a command's options, or graphinv --version.",
        ]
    )


def _version() -> str:
    from importlib import metadata

    try:
        return metadata.version("graph-invariants")
    except metadata.PackageNotFoundError:
        return "(not installed)"
