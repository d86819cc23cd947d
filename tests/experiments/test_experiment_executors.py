"""Local processes and a Dask cluster, with workers that die."""

import logging
import socket
import sys

import pytest
from fatal_work import square_or_die

from pybridge.errors import EngineError
from pybridge.experiments import executors
from pybridge.experiments.executors import dask_pool, local_pool, outcomes
from pybridge.experiments.runner import run_experiments
from pybridge.experiments.settings import Settings

EXPECTED = {1: 1, 2: 4, 13: None, 3: 9, 4: 16, 5: 25}


@pytest.fixture(scope="module")
def dask_address():
    """The scheduler of a Dask cluster with two worker processes, all on loopback."""
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        host="127.0.0.1",
        n_workers=2,
        threads_per_worker=1,
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False, "allowed_failures": 0},
        silence_logs=logging.CRITICAL,
    ) as cluster:
        yield cluster.scheduler_address


def test_a_dead_process_costs_only_its_own_item():
    with local_pool(2) as pool:
        assert dict(outcomes(pool, square_or_die, EXPECTED)) == EXPECTED


def test_dask_gives_the_same_counts_and_sizes(dask_address, tmp_path):
    def answers(**where):
        settings = Settings(small_length=6, small_count=4, length=12, count=2, **where)
        pairs = run_experiments(settings, progress=False)
        return [row._replace(milliseconds=None) for pair in pairs for row in pair]

    on_dask = answers(output=str(tmp_path / "dask"), scheduler=dask_address)
    assert len(on_dask) == 40
    assert on_dask == answers(output=str(tmp_path / "local"), workers=1)


def test_a_dead_dask_worker_costs_only_its_own_item(dask_address):
    with dask_pool(dask_address, 0) as pool:
        assert dict(outcomes(pool, square_or_die, EXPECTED)) == EXPECTED


def test_an_exception_is_no_death():
    with local_pool(1) as pool, pytest.raises(TypeError):
        list(outcomes(pool, square_or_die, ["text"]))


def test_a_scheduler_that_does_not_answer(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(executors, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(EngineError, match="cannot reach"), dask_pool(address, 0):
            pass


def test_without_dask_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(EngineError, match="pip install distributed"), dask_pool("unused", 0):
        pass
