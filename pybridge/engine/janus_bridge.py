"""The bridge over Janus, which needs SWI-Prolog 9.1.12 or later."""

from __future__ import annotations

import janus_swi

from pybridge.errors import EngineError

__all__ = ["attach", "detach", "load", "serve"]


def attach() -> None:
    """Give the calling thread a Prolog engine."""
    janus_swi.attach_engine()


def detach() -> None:
    """Free the calling thread's Prolog engine."""
    janus_swi.detach_engine()


def load(path: str) -> None:
    """Load a module file and import nothing from it."""
    try:
        janus_swi.cmd("system", "use_module", path, [])
    except janus_swi.PrologError as error:
        raise EngineError(f"Prolog could not load {path}: {error}") from None


def serve(command: str) -> str:
    """Call ``gi_bridge:serve/2``. Bytes arrive as a string, where a str would leave an atom."""
    try:
        reply: str = janus_swi.apply_once("gi_bridge", "serve", command.encode())
    except janus_swi.PrologError as error:
        raise EngineError(f"Prolog could not run gi_bridge:serve/2: {error}") from None
    return reply
