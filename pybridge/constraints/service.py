"""Requests to the Prolog side of descriptions."""

from __future__ import annotations

from typing import Any

from pybridge import engine
from pybridge.errors import PrologError
from pybridge.terms import Term
from pybridge.translation import translated

__all__ = ["ask"]


def ask(request: Term) -> Any:
    """The reply of ``bridge/description_service.pl``."""
    try:
        return engine.call("description", request)
    except PrologError as error:
        raise translated(error) from None
