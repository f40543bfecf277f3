"""Shares are disjoint and together all, and one that fails is an error."""

import os
import threading
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor

import pytest

from sage_heffter._sage import Integer
from sage_heffter._search.shares import WHOLE, Part, checked_executor, checked_part, results_of


@pytest.mark.parametrize("part", [WHOLE, Part(2, 5)])
def test_the_pieces_of_a_share_take_each_of_its_branches_once(part):
    taken = [branch for piece in part.cut(4) for branch in range(100) if piece.takes(branch)]
    assert sorted(taken) == list(range(part.residue, 100, part.modulus))


def test_a_part_may_be_any_pair_of_integers():
    assert checked_part([Integer(1), Integer(3)]) == (1, 3)
    assert checked_part(None) == (0, 1)


@pytest.mark.parametrize("part", [3, "1/2", (1,), (0, 1, 2), (0.5, 2), (2, 2), (-1, 2), (0, 0)])
def test_a_bad_part_is_refused(part):
    with pytest.raises((TypeError, ValueError), match=r"\(r, m\)"):
        checked_part(part)


@pytest.mark.parametrize("executor", [4, ProcessPoolExecutor])
def test_what_is_no_executor_is_refused(executor):
    with pytest.raises(TypeError, match="must be a concurrent"):
        checked_executor(executor)


def test_results_come_in_order_and_a_failure_is_raised():
    with ProcessPoolExecutor(2) as pool:
        for executor in (None, pool):
            results = results_of(int, ["3", "1", "x", "2"], executor)
            assert [next(results), next(results)] == [3, 1]
            with pytest.raises(ValueError, match="'x'"):
                next(results)


def test_a_process_that_dies_is_an_error():
    with ProcessPoolExecutor(1) as pool, pytest.raises(BrokenExecutor):
        list(results_of(os._exit, [0], pool))


def test_closing_cancels_the_shares_that_wait():
    started = []
    may_end = threading.Event()

    def work(share):
        started.append(share)
        return share == 0 or may_end.wait(10)

    with ThreadPoolExecutor(1) as pool:
        results = results_of(work, range(50), pool)
        next(results)
        results.close()
        may_end.set()
    assert started in ([0], [0, 1])
