"""What a run of the experiments is to do. Flags and the keys of a settings file match."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any, NamedTuple

from pybridge.errors import ModelError, UnknownNameError
from pybridge.experiments.generator import FAMILIES
from pybridge.experiments.instances import PARAMETERS
from pybridge.files import Node, load_document
from pybridge.model.service import SEARCHES

__all__ = ["CONFIGURATIONS", "OPTIONS", "QUICK", "Settings", "read_settings"]

FORMAT_VERSION = 1
EXPERIMENTS = ("domains", "all", "first")


class Configuration(NamedTuple):
    """The options of a constraint, and their name in a figure."""

    filter: str
    invariants: bool | str
    label: str


CONFIGURATIONS = {
    "automata": Configuration("automata", False, "automata alone"),
    "automata+report": Configuration("automata", "report", "automata + report's invariants"),
    "automata+all": Configuration("automata", True, "automata + all invariants"),
    "propagator": Configuration("auto", False, "propagator alone"),
    "propagator+report": Configuration("auto", "report", "propagator + report's invariants"),
    "default": Configuration("auto", True, "propagator + all invariants"),
}


@dataclass(frozen=True)
class Settings:
    """The defaults are the report's experiments. ``OPTIONS`` explains each field."""

    experiments: tuple[str, ...] = EXPERIMENTS
    constraints: tuple[str, ...] = tuple(PARAMETERS)
    x: str = "automata"
    y: str = "automata+report"
    seed: int = 0
    small_family: tuple[str, ...] = ("balanced",)
    small_length: int = 8
    small_count: int = 200
    family: tuple[str, ...] = ("random",)
    length: int = 100
    count: int = 40
    instances: tuple[str, ...] = ()
    time_limit: float = 10.0
    search: tuple[str, ...] = ("auto",)
    output: str = "experiment-results"
    workers: int = 0
    scheduler: str = ""


QUICK = {"small_count": 100, "count": 16, "time_limit": 2.0}


class Option(NamedTuple):
    """How to read one value of a setting, and whether it takes several."""

    read: Callable[[Node], Any]
    metavar: str
    help: str
    several: bool = False

    def value(self, node: Node) -> Any:
        """Return the checked value of the setting."""
        with node.blame():
            if not self.several:
                return self.read(node)
            values = tuple(dict.fromkeys(map(self.read, node.items() if node.is_list else [node])))
            if not values:
                raise ModelError("the list is empty")
            return values


def _one_of(kind: str, known: Collection[str]) -> Callable[[Node], str]:
    def read(node: Node) -> str:
        if node.as_key() not in known:
            raise node.error(UnknownNameError.among(kind, node.text(), known))
        return node.as_key()

    return read


def _between(low: int, high: int) -> Callable[[Node], int]:
    def read(node: Node) -> int:
        if not low <= node.integer() <= high:
            raise node.expected(f"an integer from {low} to {high:,}")
        return node.integer()

    return read


def _seconds(node: Node) -> float:
    if not 0 < node.number() <= 1e6:
        raise node.expected("a number of seconds above 0 and up to a million")
    return node.number()


_CONFIGURATION = _one_of("configuration", CONFIGURATIONS)
_FAMILY = _one_of("family", FAMILIES)
_LENGTH, _COUNT = _between(1, 10_000), _between(1, 100_000)

OPTIONS = {
    "experiments": Option(
        _one_of("experiment", EXPERIMENTS),
        "NAME",
        "domains (size after posting), all (every solution), first (first solution)",
        several=True,
    ),
    "constraints": Option(_one_of("constraint", PARAMETERS), "NAME", "what to post", several=True),
    "x": Option(_CONFIGURATION, "CONFIG", f"the horizontal axis: {', '.join(CONFIGURATIONS)}"),
    "y": Option(_CONFIGURATION, "CONFIG", "the vertical axis"),
    "seed": Option(Node.integer, "N", "fixes the instances and the search"),
    "small_family": Option(_FAMILY, "NAME", "families for `domains` and `all`", several=True),
    "small_length": Option(_LENGTH, "N", "cells for `domains` and `all`"),
    "small_count": Option(_COUNT, "N", "instances a constraint for `domains` and `all`"),
    "family": Option(_FAMILY, "NAME", f"families for `first`: {', '.join(FAMILIES)}", several=True),
    "length": Option(_LENGTH, "N", "cells for `first`"),
    "count": Option(_COUNT, "N", "instances a constraint for `first`"),
    "instances": Option(Node.text, "FILE", "instance files, instead of generating", several=True),
    "time_limit": Option(_seconds, "SECONDS", "for each instance and configuration"),
    "search": Option(_one_of("search", SEARCHES), "NAME", "as in Model.solve", several=True),
    "output": Option(Node.text, "FOLDER", "where results are saved, and resumed from"),
    "workers": Option(_between(0, 1024), "N", "instances run at once; 0 is one a core"),
    "scheduler": Option(Node.text, "ADDRESS", "run on the Dask cluster with this scheduler"),
}


def read_settings(path: str) -> dict[str, Any]:
    """Return the settings that a YAML or JSON file gives. Its paths are relative to it."""
    fields = load_document(path).fields(["version"], OPTIONS)
    fields.pop("version").check_version(FORMAT_VERSION)
    given = {name: OPTIONS[name].value(node) for name, node in fields.items()}

    def beside(name: str) -> str:
        return os.path.join(os.path.dirname(path), os.path.expanduser(name))

    if "instances" in given:
        given["instances"] = tuple(map(beside, given["instances"]))
    if "output" in given:
        given["output"] = beside(given["output"])
    return given
