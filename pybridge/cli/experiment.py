"""Run the report's experiments, and write their figure, measurements and summary."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path
from typing import Any

from pybridge.cli import Exit
from pybridge.errors import FileError, ModelError
from pybridge.experiments.settings import OPTIONS, QUICK, Settings, read_settings
from pybridge.files import Node

__all__ = ["configure", "run"]


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Flags override --quick, which overrides the file. Run again to resume."
    parser.add_argument("file", nargs="?", metavar="SETTINGS", help="a YAML or JSON settings file")
    parser.add_argument("--quick", action="store_true", help="a smaller run, of a minute or less")
    parser.add_argument("-q", "--quiet", action="store_true", help="show no progress bar")
    for name, option in OPTIONS.items():
        default = getattr(Settings, name)
        shown = " ".join(default) if option.several else str(default)
        parser.add_argument(
            _flag(name),
            nargs="+" if option.several else None,
            metavar=option.metavar,
            help=f"{option.help} (default: {shown})" if shown else option.help,
        )


def run(args: argparse.Namespace) -> int:
    # Imported here because `graphinv --help` imports every command.
    from pybridge.experiments.figure import save_figure
    from pybridge.experiments.measurements import DisagreementError
    from pybridge.experiments.runner import CSV_NAME, FIGURE_NAMES, run_experiments
    from pybridge.experiments.summary import summarise

    settings = _settings(args)
    try:
        pairs = run_experiments(settings, progress=not args.quiet)
    except DisagreementError as error:
        print(f"graphinv: {error}", file=sys.stderr)
        return Exit.NO
    print(summarise(pairs))
    save_figure(pairs, [Path(settings.output, name) for name in FIGURE_NAMES])
    print(f"Wrote {', '.join(FIGURE_NAMES)} and {CSV_NAME} in {settings.output}")
    return Exit.UNKNOWN if any(x.status == "lost" for x, _ in pairs) else Exit.OK


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _settings(args: argparse.Namespace) -> Settings:
    given = read_settings(args.file) if args.file else {}
    if args.quick:
        given |= QUICK
    for name in OPTIONS:
        if (words := getattr(args, name)) is not None:
            given[name] = _flag_value(name, words)
    return Settings(**given)


def _flag_value(name: str, words: str | list[str]) -> Any:
    """Check a flag exactly as the same key of a file is checked."""
    content = words if isinstance(words, str) else [Node(word, "", 0, 0) for word in words]
    try:
        return OPTIONS[name].value(Node(content, "", 0, 0))
    except FileError as error:
        raise ModelError(f"{_flag(name)}: {error.reason}") from None
