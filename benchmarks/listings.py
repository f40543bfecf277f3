"""Given designs: the reach of the search, the cost of listings, and the gain of two processes."""

from __future__ import annotations

import random
import statistics
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from functools import partial
from itertools import combinations_with_replacement
from pathlib import Path
from typing import Any

from sage_heffter import biembeddings, find_biembedding
from tests import design_oracle
from tests.design_oracle import random_triple_system

from .measuring import Row, seconds

_PAIRS = 5
_CENSUS_SAMPLE = 24
_CENSUS_SHARES = 1000


def _processor_time(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def _count(*designs: Any, **arguments: Any) -> int:
    return sum(1 for _ in biembeddings(*designs, **arguments))


def reach_of_designs(_: Path) -> Iterator[Row]:
    cases = [(v, False) for v in (15, 21, 25, 27, 31)] + [(33, True)]
    for v, with_itself in cases:
        times = []
        answers = []
        for seed in range(_PAIRS):
            first = random_triple_system(v, seed)
            second = first if with_itself else random_triple_system(v, _PAIRS + seed)
            start = time.process_time()
            answers.append(find_biembedding(first, second, existence=True) is True)
            times.append(time.process_time() - start)
        what = f"an STS({v}) with itself" if with_itself else f"two STS({v})"
        median = statistics.median(x if found else float("inf") for x, found in zip(times, answers))
        yield Row(f"{what}: {sum(answers)} of {_PAIRS} found, against a minute", median, 60, "s", 1)


def listing_order_13(_: Path) -> Iterator[Row]:
    cyclic = design_oracle.cyclic(13, [0, 1, 4], [0, 2, 7])
    systems = cyclic, next(design_oracle.pasch_switches(cyclic))

    def list_all() -> None:
        counts = [_count(*pair) for pair in combinations_with_replacement(systems, 2)]
        assert counts == [615, 8539, 29454]

    yield Row("all biembeddings of order 13, against 20 s", _processor_time(list_all), 20, "s", 1)


def two_processes(_: Path) -> Iterator[Row]:
    """Time a share of an orientable listing of order 15, by the clock, in workers that are up."""
    from distributed import Client, LocalCluster

    designs = random_triple_system(15, 1), random_triple_system(15, 2)

    def timed(executor: Executor | None) -> float:
        _count(*[design_oracle.projective(3)] * 2, executor=executor)
        return seconds(partial(_count, *designs, orientable=True, part=(0, 25), executor=executor))

    one = timed(None)
    with ProcessPoolExecutor(2) as pool:
        yield Row("a listing on a pool of two, against one process", timed(pool), one, "s", 1.7)
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster) as client:
        yield Row("the same on two of Dask's", timed(client.get_executor()), one, "s", 1.7)


def census_of_order_15(_: Path) -> Iterator[Row]:
    """Estimate all orientable biembeddings of the 3,240 pairs, from one share each of a few."""
    rng = random.Random(0)
    pairs = list(combinations_with_replacement(design_oracle.triple_systems_of_order_15(), 2))
    times = []
    for pair in rng.sample(pairs, _CENSUS_SAMPLE):
        part = rng.randrange(_CENSUS_SHARES), _CENSUS_SHARES
        share = biembeddings(*pair, orientable=True, part=part)
        times.append(_processor_time(partial(list, share)))
    days = [x * _CENSUS_SHARES * len(pairs) / 86400 for x in times]
    error = statistics.stdev(days) / len(days) ** 0.5
    work = f"the orientable census (± {error:.0f}), against a year"
    yield Row(work, statistics.mean(days), 365, "days", 1)


BENCHMARKS = (reach_of_designs, listing_order_13, two_processes, census_of_order_15)
