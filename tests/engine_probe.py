"""Importing this lets the engine find the service "probe", which is kept out of the pack."""

from pathlib import Path

from pybridge import engine
from pybridge.engine import sources
from pybridge.terms import compound

SERVICE = Path(__file__).resolve().parent / "engine" / "probe_service.pl"
_bridge_file = sources.bridge_file
sources.bridge_file = lambda name: str(SERVICE) if name == SERVICE.stem else _bridge_file(name)


def ask(name, *arguments, **options):
    return engine.call("probe", compound(name, *arguments) if arguments else name, **options)


def answers(name, *arguments, **options):
    return engine.stream("probe", compound(name, *arguments) if arguments else name, **options)
