"""Results on disk: a journal that grows as they arrive, and the CSV file."""

from __future__ import annotations

import csv
import json
import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict
from hashlib import blake2b
from pathlib import Path

from pybridge.engine.cache import contents_digest
from pybridge.engine.sources import pack_version
from pybridge.experiments.measurements import Measurement, Pair
from pybridge.experiments.settings import Settings
from pybridge.experiments.trials import Trial

__all__ = ["Journal", "write_csv"]

FORMAT_VERSION = 1


class Journal:
    """JSON lines: the settings, then a line for each finished trial.

    The file is named after a digest of the trials and of our Prolog sources, so that a run
    never sees results from other settings or other code.
    """

    def __init__(self, settings: Settings, trials: list[Trial]) -> None:
        subject = repr((FORMAT_VERSION, pack_version(), contents_digest(), trials))
        digest = blake2b(subject.encode(), digest_size=6).hexdigest()
        self.path = Path(settings.output, f"journal-{digest}.jsonl")
        self.pairs: dict[tuple[str, str], Pair] = {}
        self.path.parent.mkdir(parents=True, exist_ok=True)
        if self.path.exists():
            self._resume()
        else:
            self._append(json.dumps({"version": FORMAT_VERSION, "settings": asdict(settings)}))

    def add(self, pair: Pair) -> None:
        """Save a finished trial."""
        self._append(json.dumps([row._asdict() for row in pair]))
        self._remember(pair)

    def _resume(self) -> None:
        saved = self.path.read_bytes()
        if not saved.endswith(b"\n"):
            self._append("")
        for line in saved.splitlines()[1:]:
            with suppress(ValueError, TypeError):  # a line cut short: that trial runs again
                x, y = (Measurement(**row) for row in json.loads(line))
                self._remember((x, y))

    def _remember(self, pair: Pair) -> None:
        self.pairs[pair[0].experiment, pair[0].instance] = pair

    def _append(self, line: str) -> None:
        with self.path.open("a", encoding="ascii") as file:
            file.write(f"{line}\n")
            file.flush()
            os.fsync(file.fileno())


def write_csv(pairs: Iterable[Pair], path: Path) -> None:
    """Write a row for each measurement, with a byte-order mark only if Excel needs one."""
    rows = [row._replace(instance=_inert(row.instance)) for pair in pairs for row in pair]
    encoding = "utf-8" if all(row.instance.isascii() for row in rows) else "utf-8-sig"
    with path.open("w", encoding=encoding, newline="") as file:
        writer = csv.writer(file)
        writer.writerow((*Measurement._fields, "format_version"))
        writer.writerows((*row, FORMAT_VERSION) for row in rows)


def _inert(text: str) -> str:
    """Keep a spreadsheet from taking a user's id for a formula."""
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text
