"""Loading Prolog modules: compiled from the cache where it can be trusted, else from source."""

from __future__ import annotations

import threading

from pybridge.engine import cache, codec, sources
from pybridge.engine.bridges import INSTALL_PROLOG, Bridge
from pybridge.errors import EngineError

__all__ = ["Loader"]

_OLDEST_PROLOG = (9, 0, 4)


class Loader:
    """Loads each file once. Its methods run on a thread that has a Prolog engine."""

    def __init__(self, bridge: Bridge) -> None:
        self.loaded: set[str] = set()
        self.prolog_version = ""
        self.cache_entry: cache.Entry | None = None
        self._problems: dict[str, str] = {}
        self._bridge = bridge
        self._lock = threading.Lock()

    def load(self, source: str) -> None:
        """Load the module file ``source`` and all that it needs."""
        with self._lock:
            if source in self.loaded:
                return
            if not self.prolog_version:
                self._start()
            if self.cache_entry:
                self._load_listed(self.cache_entry.plan(source))
            # This does nothing unless the cache fell short.
            if problem := self._problems.get(source) or self._load_listed([(source, source)]):
                self._problems[source] = problem
                raise EngineError(f"Prolog could not load {source}: {problem}")
            self.loaded.add(source)

    def _start(self) -> None:
        self._bridge.load(sources.bridge_file("loader"))
        identity = self._bridge.apply("gi_loader", "prolog_identity", "")
        version = identity.partition("\n")[0]
        if tuple(map(int, version.split("."))) < _OLDEST_PROLOG:
            raise EngineError(f"SWI-Prolog {version} is too old: {INSTALL_PROLOG}")
        self.cache_entry = cache.find_or_build(identity)
        self.prolog_version = version

    def _load_listed(self, plan: list[tuple[str, str]]) -> str:
        return self._bridge.apply("gi_loader", "load_listed", codec.encode(plan))
