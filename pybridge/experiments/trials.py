"""A trial is one experiment on one instance, under both configurations."""

from __future__ import annotations

from typing import NamedTuple

from pybridge.errors import FileError, ModelError
from pybridge.experiments.generator import generate
from pybridge.experiments.instances import Instance, read_instances
from pybridge.experiments.settings import Settings
from pybridge.model.service import search_options

__all__ = ["Trial", "plan_trials"]

_LONGEST_SMALL = 20


class Trial(NamedTuple):
    """All that a worker needs, and all that its results depend on."""

    experiment: str
    instance: Instance
    configurations: tuple[str, str]
    time_limit: float
    search: tuple[str, ...]
    seed: int

    @property
    def key(self) -> tuple[str, str]:
        return self.experiment, self.instance.id


def plan_trials(settings: Settings) -> list[Trial]:
    """List the trials that ``settings`` call for."""
    if settings.x == settings.y:
        raise ModelError(f"x and y are both {settings.x!r}: choose two configurations")
    search_options(settings.search, settings.seed)  # refuses choices that exclude each other
    small, large = _from_files(settings) if settings.instances else _generated(settings)
    conditions = (settings.x, settings.y), settings.time_limit, settings.search, settings.seed
    trials = [
        Trial(experiment, instance, *conditions)
        for experiment in settings.experiments
        for instance in (large if experiment == "first" else small)
    ]
    if not trials:
        raise ModelError(f"the files have no instance of {' or '.join(settings.constraints)}")
    return trials


def _generated(settings: Settings) -> tuple[list[Instance], list[Instance]]:
    def draw(families: tuple[str, ...], length: int, count: int) -> list[Instance]:
        return [
            instance
            for constraint in settings.constraints
            for turn, family in enumerate(families)
            for instance in generate(
                constraint, family, length, len(range(turn, count, len(families))), settings.seed
            )
        ]

    return (
        draw(settings.small_family, settings.small_length, settings.small_count),
        draw(settings.family, settings.length, settings.count),
    )


def _from_files(settings: Settings) -> tuple[list[Instance], list[Instance]]:
    """Split by length only if ``first`` has to share the instances with another experiment."""
    found: dict[str, Instance] = {}
    for path in settings.instances:
        for instance in read_instances(path):
            if found.setdefault(instance.id, instance) != instance:
                raise FileError(f"an earlier file has another instance {instance.id!r}", path)
    wanted = [
        instance for instance in found.values() if instance.constraint in settings.constraints
    ]
    if "first" not in settings.experiments or len(settings.experiments) == 1:
        return wanted, wanted
    return (
        [instance for instance in wanted if len(instance.sequence) <= _LONGEST_SMALL],
        [instance for instance in wanted if len(instance.sequence) > _LONGEST_SMALL],
    )
