"""Calls and streams, in this process."""

import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import numpy as np
import pytest
from engine_probe import answers, ask
from hypothesis import given, settings
from hypothesis import strategies as st

from pybridge.errors import ArgumentTypeError, LimitError, ModelError, PrologError, TimeLimitError
from pybridge.terms import compound

TERMS = st.recursive(
    st.integers() | st.text(),
    lambda terms: (
        st.lists(terms) | st.builds(lambda n, a: compound(n, *a), st.text(), st.lists(terms))
    ),
    max_leaves=10,
)
AWKWARD = [
    "",
    "[]",
    "{}",
    "X",
    "_",
    "it's",
    '"',
    "\\",
    "a\0b",
    "\0",
    '\0"',
    "\n",
    "é😀\U000d8000",
    "'),halt,('",
]


@settings(derandomize=True, deadline=None, max_examples=200)
@given(TERMS)
def test_any_term_comes_back_unchanged(term):
    assert ask("echo", term) == term


@pytest.mark.parametrize("text", AWKWARD)
def test_text_is_data(text):
    assert ask("echo", text) == text
    assert ask("length", text) == len(text)
    assert list(answers("echo", compound(text, text))) == [compound(text, text)]


@pytest.mark.parametrize("bits", [31, 56, 63, 64, 200, 30_000])
def test_integers_of_any_size(bits):
    assert ask("successor", 2**bits - 1) == 2**bits
    assert next(answers("successor", -(2**bits))) == 1 - 2**bits


def test_numpy_integers_and_long_lists():
    assert ask("echo", [np.uint64(2**64 - 1), np.int8(-3)]) == [2**64 - 1, -3]
    assert ask("echo", list(range(100_000))) == list(range(100_000))


def test_what_cannot_cross_is_refused():
    with pytest.raises(ArgumentTypeError, match=r"1\.5"):
        ask("echo", 1.5)
    with pytest.raises(ModelError, match="not valid Unicode"):
        ask("echo", "\ud800")
    deep = []
    for _ in range(100_000):
        deep = [deep]
    with pytest.raises(LimitError):
        ask("echo", deep)


def test_an_error_carries_the_message_and_the_term():
    with pytest.raises(PrologError, match="Arithmetic") as caught:
        ask("successor", "foo")
    assert caught.value.term.args[0].name == "type_error"
    with pytest.raises(PrologError) as caught:
        ask("throw_unbound")
    assert caught.value.term == compound("oops", "_", "_")


@pytest.mark.parametrize("request_name", ["no_such_request", "unbound", "throw_cyclic", "overflow"])
def test_the_engine_works_after_an_error(request_name):
    with pytest.raises(PrologError):
        ask(request_name)
    assert ask("sum", 2) == [0, 2]


def test_a_stack_overflow_in_a_stream_is_one_short_line():
    with pytest.raises(PrologError, match="out of memory") as caught:
        list(answers("overflow"))
    assert "\n" not in str(caught.value)
    assert ask("flag", "stack_limit") == next(answers("flag", "stack_limit")) >= 2**32


def test_time_limits():
    with pytest.raises(TimeLimitError):
        ask("spin", time_limit=0.02)
    assert ask("partial", time_limit=0.02) == "partial"
    assert len(list(answers("sum", 300))) == 301  # no deadline is left behind
    assert ask("sum", 2, time_limit=float("inf")) == [0, 2]


def test_a_swallowed_time_out_comes_again():
    with pytest.raises(TimeLimitError):
        ask("stubborn", time_limit=0.01)


def test_time_limits_in_streams():
    stream = answers("one_then_spin", time_limit=0.2)
    assert next(stream) == 1
    with pytest.raises(TimeLimitError):
        next(stream)
    with pytest.raises(TimeLimitError):
        list(answers("naturals", time_limit=0.02))
    assert list(answers("partial", time_limit=0.02)) == ["partial"]


def test_streams_are_lazy_and_interleave():
    first, second = answers("naturals"), answers("sum", 2)
    assert list(zip(second, first, strict=False)) == [([0, 2], 1), ([1, 1], 2), ([2, 0], 3)]
    assert ask("sum", 5) == [0, 5]
    assert list(islice(first, 2)) == [4, 5]
    assert list(answers("count", 0)) == []


def test_an_error_ends_a_stream_after_its_answers():
    stream = answers("one_then_throw")
    assert next(stream) == 1
    with pytest.raises(PrologError, match="oops"):
        next(stream)


def test_abandoned_streams_are_freed():
    before = ask("engines")
    for _ in range(50):
        next(answers("naturals"))
    assert ask("engines") <= before


def test_threads_get_their_own_answers():
    def work(total):
        return list(answers("sum", total)), ask("successor", total)

    with ThreadPoolExecutor(6) as pool:
        for total, (pairs, successor) in enumerate(pool.map(work, range(40))):
            assert pairs == [[x, total - x] for x in range(total + 1)]
            assert successor == total + 1


def test_a_stream_moves_between_threads():
    stream, seen = answers("sum", 3), []
    for _ in range(4):
        thread = threading.Thread(target=lambda: seen.append(next(stream)))
        thread.start()
        thread.join()
    assert seen == [[0, 3], [1, 2], [2, 1], [3, 0]]
