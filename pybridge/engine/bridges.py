"""Choosing a bridge, and saying how to mend a missing one."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Protocol, cast

from pybridge.engine import sources
from pybridge.engine.workers import Workers
from pybridge.errors import EngineError, UnknownNameError

__all__ = ["INSTALL_PROLOG", "Bridge", "open_bridge"]

INSTALL_PROLOG = (
    "install SWI-Prolog 9.0.4 or later (Debian, Ubuntu: apt-get install swi-prolog-nox; "
    "macOS: brew install swi-prolog) and put swipl on the PATH"
)
_REMEDIES = {
    "janus": "run `pip install janus-swi`, which needs SWI-Prolog 9.1.12 or later",
    "pyswip": "run `pip install pyswip`",
}


class Bridge(Protocol):
    """What each ``<name>_bridge`` module provides. Importing one starts Prolog."""

    def attach(self) -> None: ...
    def detach(self) -> None: ...
    def load(self, path: str) -> None: ...
    def apply(self, module: str, name: str, text: str) -> str: ...


def open_bridge() -> tuple[str, Bridge]:
    """Start Prolog on the bridge that ``PYBRIDGE_BACKEND`` names, or the first that imports."""
    with _environment(sources.locale_settings()):
        if threading.current_thread() is threading.main_thread():
            return _first_bridge()
        # The thread that starts Prolog becomes its main thread, which must never end.
        lasting = Workers(enter=lambda: None, leave=lambda: None)
        return cast(tuple[str, Bridge], lasting.run(_first_bridge))


@contextmanager
def _environment(settings: dict[str, str]) -> Iterator[None]:
    before = {name: os.environ[name] for name in settings if name in os.environ}
    os.environ.update(settings)
    try:
        yield
    finally:
        for name in settings:
            del os.environ[name]
        os.environ.update(before)


def _first_bridge() -> tuple[str, Bridge]:
    for name in _candidates():
        try:
            return name, cast(Bridge, import_module(f"pybridge.engine.{name}_bridge"))
        except Exception as error:  # each bridge has its own ways to miss libswipl
            failure = error
    raise EngineError(_explain(name, failure)) from failure


def _candidates() -> list[str]:
    forced = os.environ.get("PYBRIDGE_BACKEND", "").strip().lower()
    if not forced:
        return list(_REMEDIES)
    if forced not in _REMEDIES:
        raise EngineError(str(UnknownNameError.among("PYBRIDGE_BACKEND", forced, _REMEDIES)))
    return [forced]


def _explain(name: str, failure: Exception) -> str:
    from shutil import which

    if which("swipl") is None:
        return f"SWI-Prolog was not found: {INSTALL_PROLOG}"
    return f"the {name} bridge cannot start ({failure}): {_REMEDIES[name]}"
