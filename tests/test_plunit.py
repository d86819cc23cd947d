"""Runs each plunit suite of tests/prolog in a plain swipl."""

from pathlib import Path

import pytest

SUITES = sorted((Path(__file__).parent / "prolog").rglob("*.plt"))


@pytest.mark.parametrize("suite", SUITES, ids=lambda suite: suite.stem)
def test_suite_passes_without_warnings(suite, run_swipl):
    load = "current_prolog_flag(argv, [Suite]), load_files(Suite, [])"
    done = run_swipl("-g", load, "-g", "run_tests", "-t", "halt", "--", suite)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "passed" in done.stdout + done.stderr, "the suite ran no test"
