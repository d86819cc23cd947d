"""Compiled (.qlf) forms of the pack and of the libraries it loads, clpfd among them.

An entry is a folder named after the Prolog system, the place of the sources and their
contents. It is built aside and renamed into place, so no process sees half of one. A damaged
.qlf file can crash Prolog, so each is checked before use. Whatever goes wrong here, the
sources are loaded instead.
"""

from __future__ import annotations

import json
import os
import re
import shutil
import time
import zlib
from contextlib import suppress
from hashlib import blake2b

from pybridge.engine import codec, sources

__all__ = ["Entry", "contents_digest", "find_or_build"]

_INDEX = "index.json"
_ENTRY_NAME = re.compile(r"[0-9a-f]{16}-[0-9a-f]{16}")
_SCRATCH_PREFIX = "qlf-building-"
_KEPT_FOR_ONE_PLACE = 2
_KEPT_IN_ALL = 24
_BUILD_SECONDS = 300


class Entry:
    """A folder of compiled files. ``files`` maps a source to [file, needs, fingerprint]."""

    def __init__(self, folder: str) -> None:
        self.folder = folder
        checksum, _, index = _read(os.path.join(folder, _INDEX)).partition(b"\n")
        if int(checksum) != zlib.crc32(index):
            raise ValueError("damaged index")
        self.files = json.loads(index)
        self._planned: set[str] = set()
        with suppress(OSError):
            os.utime(folder)  # marks it as recently used

    def plan(self, source: str) -> list[tuple[str, str]]:
        """List the (source, compiled file) pairs still to load, each after those it needs."""
        try:
            return self._plan(source)
        except (OSError, ValueError):
            self.files = {}
            shutil.rmtree(self.folder, ignore_errors=True)  # the next process builds it anew
            return []

    def _plan(self, source: str) -> list[tuple[str, str]]:
        if source in self._planned or source not in self.files:
            return []
        self._planned.add(source)
        name, needs, fingerprint = self.files[source]
        compiled = os.path.join(self.folder, name)
        if _fingerprint(source, compiled) != fingerprint:
            raise ValueError("damaged or outdated file")
        return [*(pair for need in needs for pair in self._plan(need)), (source, compiled)]


def find_or_build(identity: str) -> Entry | None:
    """Return the entry for this Prolog system and the present sources, if one can be had."""
    cache = sources.cache_folder()
    if cache is None:
        return None
    with suppress(OSError, ValueError):
        folder = os.path.join(cache, _entry_name(identity))
        if os.path.isdir(folder):
            with suppress(OSError, ValueError):
                return Entry(folder)
            shutil.rmtree(folder)
        _build(identity, folder)
        _prune(cache)
        return Entry(folder)
    return None


def contents_digest() -> str:
    """Return a digest of the Prolog files' names and contents, wherever they lie."""
    digest = blake2b(digest_size=8)
    for path in sources.pack_files():
        digest.update(b"%b\0%b\0" % (os.fsencode(path.removeprefix(sources.ROOT)), _read(path)))
    return digest.hexdigest()


def _entry_name(identity: str) -> str:
    place = blake2b(os.fsencode(f"{identity}\n{sources.ROOT}"), digest_size=8)
    return f"{place.hexdigest()}-{contents_digest()}"


def _fingerprint(source: str, compiled: str) -> int:
    """Covers the source too, since a library can be patched with no new version number."""
    return zlib.crc32(_read(compiled), zlib.crc32(_read(source)))


def _read(path: str) -> bytes:
    with open(path, "rb") as file:
        return file.read()


def _build(identity: str, folder: str) -> None:
    from tempfile import mkdtemp

    cache, name = os.path.split(folder)
    os.makedirs(cache, mode=0o700, exist_ok=True)
    scratch = mkdtemp(prefix=_SCRATCH_PREFIX, dir=cache)
    try:
        _compile(identity, scratch)
        _seal(scratch)
        if _entry_name(identity) == name:  # no source was edited meanwhile
            with suppress(OSError):  # another process may have been quicker
                os.rename(scratch, folder)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _compile(identity: str, scratch: str) -> None:
    import subprocess

    script = sources.bridge_file("precompile")
    with suppress(subprocess.TimeoutExpired):  # any failure shows as a missing index
        subprocess.run(
            ["swipl", "-f", "none", "--no-packs", "-g", "compile_listed", "-t", "halt", script],
            input=f"job({codec.encode(identity)},{codec.encode(sources.entry_points())}).".encode(),
            cwd=scratch,
            env=os.environ | sources.locale_settings(),
            capture_output=True,
            timeout=_BUILD_SECONDS,
            check=False,
        )


def _seal(scratch: str) -> None:
    """Rewrite the compiler's index with checksums."""
    path = os.path.join(scratch, _INDEX)
    files = {
        source: [name, needs, _fingerprint(source, os.path.join(scratch, name))]
        for source, name, needs in codec.decode(_read(path).decode())
    }
    index = json.dumps(files).encode()
    with open(path, "wb") as file:
        file.write(b"%d\n%b" % (zlib.crc32(index), index))


def _prune(cache: str) -> None:
    """Keep the entries last used. Touch nothing that this module did not name."""
    places: list[str] = []
    long_ago = time.time() - 2 * _BUILD_SECONDS
    with suppress(OSError):
        for entry in sorted(os.scandir(cache), key=lambda entry: -entry.stat().st_mtime):
            if _ENTRY_NAME.fullmatch(entry.name):
                place = entry.name.partition("-")[0]
                if len(places) < _KEPT_IN_ALL and places.count(place) < _KEPT_FOR_ONE_PLACE:
                    places.append(place)
                else:
                    shutil.rmtree(entry.path, ignore_errors=True)
            elif entry.name.startswith(_SCRATCH_PREFIX) and entry.stat().st_mtime < long_ago:
                shutil.rmtree(entry.path, ignore_errors=True)
