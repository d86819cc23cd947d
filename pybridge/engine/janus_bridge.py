"""The bridge over Janus, which needs SWI-Prolog 9.1.12 or later."""

from __future__ import annotations

import janus_swi

from pybridge.errors import EngineError

__all__ = ["apply", "attach", "detach", "load"]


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


def apply(module: str, name: str, text: str) -> str:
    """Call ``module:name(+Text, -Reply)``. As a str, not bytes, Text would linger as an atom."""
    try:
        reply: str = janus_swi.apply_once(module, name, text.encode())
    except janus_swi.PrologError as error:
        raise EngineError(f"Prolog could not run {module}:{name}/2: {error}") from None
    return reply
