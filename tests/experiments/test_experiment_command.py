"""`graphinv experiment`, from the settings to the image."""

import csv
import os
import signal
import subprocess
import sys
import time
from dataclasses import replace

import pytest
from matplotlib.image import imread
from oracles.instances import solutions

from pybridge.cli import main
from pybridge.experiments import runner
from pybridge.experiments.figure import draw_figure
from pybridge.experiments.generator import generate
from pybridge.experiments.instances import write_instances
from pybridge.experiments.measurements import DisagreementError, Measurement, check
from pybridge.experiments.settings import Settings
from pybridge.experiments.summary import summarise
from pybridge.experiments.trials import plan_trials

TINY = "--small-length 6 --small-count 4 --length 12 --count 4 --family random wide --workers 1"
SAME_ANYWHERE = ("instance", "configuration", "status", "solutions", "domain_size")


def experiment(folder, flags=""):
    return main(["experiment", "-q", "--output", str(folder), *f"{TINY} {flags}".split()])


def rows(folder):
    with open(folder / "measurements.csv", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def answers(folder):
    return [[row[column] for column in SAME_ANYWHERE] for row in rows(folder)]


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("finished")
    assert experiment(folder) == 0
    return folder


@pytest.fixture
def no_figure(monkeypatch):
    monkeypatch.setattr("pybridge.experiments.figure.save_figure", lambda *_: None)


def test_a_tiny_run_gives_right_answers_and_a_figure(finished):
    assert len(rows(finished)) == 3 * 2 * 4 * 2
    settings = Settings(
        small_length=6, small_count=4, length=12, count=4, family=("random", "wide")
    )
    counts = {trial.instance.id: len(solutions(trial.instance)) for trial in plan_trials(settings)}
    for row in rows(finished):
        count = counts[row["instance"]]
        assert row["status"] == ("feasible" if count else "infeasible")
        assert row["solutions"] == (str(count) if row["experiment"] == "all" else "")
        assert "SWI-Prolog" in row["versions"]
    image = imread(finished / "figure.png")
    assert image.shape[0] > image.shape[1] > 1000
    assert image.std() > 0.05
    assert (finished / "figure.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.usefixtures("no_figure")
def test_a_second_run_measures_only_what_is_missing(finished, tmp_path, capsys):
    [journal] = finished.glob("journal-*")
    (tmp_path / journal.name).write_bytes(journal.read_bytes()[:-50])
    assert experiment(tmp_path) == 0
    assert rows(tmp_path)[:-2] == rows(finished)[:-2]  # the times too
    assert answers(tmp_path) == answers(finished)
    assert "refuted by posting" in capsys.readouterr().out


@pytest.mark.usefixtures("no_figure")
def test_other_settings_never_share_results(tmp_path):
    for seed in (1, 2):
        assert experiment(tmp_path, f"--experiments all --y default --seed {seed}") == 0
        assert {row["seed"] for row in rows(tmp_path)} == {str(seed)}
    assert len(list(tmp_path.glob("journal-*"))) == 2


@pytest.mark.parametrize(("sent", "status"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_a_stopped_run_keeps_its_results_and_leaves_no_worker(tmp_path, root, sent, status):
    flags = "--experiments first all --constraints group --small-family wide --small-length 60"
    command = [sys.executable, "-m", "pybridge", "experiment", "-q", "--output", tmp_path]
    command += f"{TINY} {flags} --time-limit 100".split()
    with subprocess.Popen(command, cwd=root, stderr=subprocess.PIPE, start_new_session=True) as run:
        while sum(len(path.read_bytes().splitlines()) for path in tmp_path.glob("journal-*")) < 5:
            assert run.poll() is None
            time.sleep(0.05)
        (os.killpg if sent == signal.SIGINT else os.kill)(run.pid, sent)
        _, errors = run.communicate(timeout=60)  # a surviving worker would hold the pipe open
    assert run.returncode == status
    assert b"Traceback" not in errors
    if sent == signal.SIGINT:
        assert len(rows(tmp_path)) >= 8


@pytest.mark.usefixtures("no_figure")
def test_settings_and_instances_from_files(tmp_path):
    instance = replace(generate("group", "balanced", 5, 1)[0], id="=1+1 é")
    write_instances([instance], tmp_path / "mine.jsonl")
    settings = tmp_path / "settings.yaml"
    settings.write_text("version: 1\nInstances: mine.jsonl\noutput: out\nseed: 010\nx: default\n")
    assert main(["experiment", str(settings), "-q", "--x", "Propagator", "--workers", "1"]) == 0
    first = rows(tmp_path / "out")[0]
    assert (first["instance"], first["seed"], first["configuration"]) == (
        "'=1+1 é",
        "10",
        "propagator",
    )


def test_a_wrong_answer_stops_every_run(tmp_path, capsys):
    write_instances([replace(generate("group", "balanced", 5, 1)[0], solutions=99)], tmp_path / "i")
    for _ in range(2):
        assert experiment(tmp_path, f"--experiments all --instances {tmp_path / 'i'}") == 1
        assert "the instance says 99" in capsys.readouterr().err


def pair(*results, experiment="first"):
    return tuple(
        Measurement(
            experiment, "group", "i", 8, name, 0, 10.0, status, milliseconds, solutions=count
        )
        for name, (status, milliseconds, count) in zip(
            ("automata", "default"), results, strict=True
        )
    )


def test_configurations_must_agree():
    trial = plan_trials(Settings(experiments=("first",), count=1))[0]
    check(trial, pair(("timeout", 1, None), ("feasible", 1, 3)))
    with pytest.raises(DisagreementError, match="automata says infeasible, default says feasible"):
        check(trial, pair(("infeasible", 1, None), ("feasible", 1, None)))
    with pytest.raises(DisagreementError, match="automata says 2, default says 3"):
        check(trial, pair(("feasible", 1, 2), ("feasible", 1, 3)))


def test_time_outs_are_shown_as_such():
    late, quick = ("timeout", 10_020, None), ("infeasible", 4, None)
    pairs = [
        pair(late, quick),
        pair(late, late),
        pair(("feasible", 7, None), ("feasible", 9, None)),
    ]
    [axes] = draw_figure(pairs).axes
    points = {line.get_label(): line.get_xydata().tolist() for line in axes.lines}
    assert points["infeasible, one timed out"] == [[10_000, 4]]
    assert points["both timed out"] == [[10_000, 10_000]]
    assert points["feasible"] == [[7, 9]]
    assert {"X = Y", "time limit"} <= set(points)
    assert ">10,020.0" in summarise(pairs)


def test_lost_instances_are_reported_and_tried_again(tmp_path, monkeypatch, capsys):
    def run_here(dying):
        def outcomes(pool, measure, trials):
            return ((trial, None if dying else measure(trial)) for trial in trials)

        monkeypatch.setattr(runner, "outcomes", outcomes)
        return experiment(tmp_path, "--experiments all --constraints group")

    assert run_here(dying=True) == 3
    assert "lost with their worker" in capsys.readouterr().out
    assert run_here(dying=False) == 0
    assert {row["status"] for row in rows(tmp_path)} == {"feasible", "infeasible"}


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--family plnted", "--family: unknown family 'plnted'; did you mean 'planted'?"),
        ("--count 0", "--count: expected an integer from 1"),
        ("--time-limit soon", "--time-limit: expected a number"),
        ("--y automata", "choose two configurations"),
        ("--search ff min", "exclude each other"),
        ("--instances nowhere.jsonl", "nowhere.jsonl"),
    ],
)
def test_bad_flags(tmp_path, capsys, flags, message):
    assert experiment(tmp_path, flags) == 2
    assert message in capsys.readouterr().err


def test_a_bad_settings_file(tmp_path, capsys):
    (tmp_path / "s.yaml").write_text("version: 1\ntime_limt: 3\n")
    assert main(["experiment", str(tmp_path / "s.yaml")]) == 2
    assert (
        "s.yaml:2:1: unknown key 'time_limt'; did you mean 'time_limit'?" in capsys.readouterr().err
    )
