"""A whole run: resume, measure what is missing, check, and save."""

from __future__ import annotations

from pathlib import Path

from tqdm import tqdm

from pybridge.experiments.executors import dask_pool, local_pool, outcomes
from pybridge.experiments.journal import Journal, write_csv
from pybridge.experiments.measurements import Pair, check, lost, measure
from pybridge.experiments.settings import Settings
from pybridge.experiments.trials import Trial, plan_trials

__all__ = ["CSV_NAME", "FIGURE_NAMES", "run_experiments"]

CSV_NAME = "measurements.csv"
FIGURE_NAMES = ("figure.png", "figure.pdf")


def run_experiments(settings: Settings, progress: bool = True) -> list[Pair]:
    """Return a pair of measurements for each trial. The CSV file is written even on an error."""
    trials = plan_trials(settings)
    journal = Journal(settings, trials)
    for name in FIGURE_NAMES:  # one from other settings must not lie beside this run's CSV file
        Path(settings.output, name).unlink(missing_ok=True)
    try:
        _complete(journal, trials, settings, progress)
    finally:
        pairs = [journal.pairs[trial.key] for trial in trials if trial.key in journal.pairs]
        write_csv(pairs, Path(settings.output, CSV_NAME))
    return pairs


def _complete(journal: Journal, trials: list[Trial], settings: Settings, progress: bool) -> None:
    missing = []
    for trial in trials:
        pair = journal.pairs.get(trial.key)
        if pair is None or pair[0].status == "lost":
            missing.append(trial)
        else:
            check(trial, pair)
    if not missing:
        return
    address, workers = settings.scheduler, settings.workers
    done = len(trials) - len(missing)
    with (
        dask_pool(address, workers) if address else local_pool(workers) as pool,
        tqdm(total=len(trials), initial=done, unit=" trials", disable=not progress) as bar,
    ):
        for trial, measured in outcomes(pool, measure, missing):
            pair = measured or lost(trial)
            journal.add(pair)
            check(trial, pair)
            bar.set_description(f"{trial.experiment} {trial.instance.constraint}", refresh=False)
            bar.update()
