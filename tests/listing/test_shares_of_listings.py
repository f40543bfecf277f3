"""The shares of a listing, and its run on a process pool, on threads and on Dask."""

from collections import Counter
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from itertools import count
from pathlib import Path

import networkx
import pytest

from sage_heffter import biembeddings, embeddings, genus_distribution, write_embeddings

MIXED = [[0, 2, 6], [4, 1, 5], [0, 5, 6, 3, 1], [4, 2, 3], [0, 3, 5, 2, 1, 6, 4]]
LISTINGS = [
    partial(biembeddings, MIXED, MIXED),
    partial(embeddings, 5, crosscaps=2),
    partial(embeddings, networkx.MultiGraph([(0, 1)] * 3 + [(0, 0), (1, 1)])),
]


@pytest.mark.parametrize("listing", LISTINGS)
def test_the_shares_are_disjoint_and_together_all(listing):
    whole = Counter(listing())
    shares = [list(listing(part=(r, 3), seed=r)) for r in range(3)]
    assert Counter(E for share in shares for E in share) == whole
    assert len({E.canonical_form() for E in whole}) == whole.total() > max(map(len, shares))


def test_the_shares_of_a_distribution_add_up():
    shares = [Counter(genus_distribution(5, part=(r, 4))) for r in range(4)]
    assert sum(shares, Counter()) == {1: 462, 2: 4974, 3: 2340}
    assert all(shares)


@pytest.mark.parametrize("kind", [ProcessPoolExecutor, ThreadPoolExecutor])
def test_a_pool_gives_the_same_listing(kind):
    with kind(2) as pool:
        for listing in LISTINGS:
            assert list(listing(executor=pool)) == list(listing())
        assert genus_distribution(5, executor=pool) == {1: 462, 2: 4974, 3: 2340}
        assert list(embeddings(5, part=(1, 2), executor=pool)) == list(embeddings(5, part=(1, 2)))


def test_dask_gives_the_same_listing():
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(
        n_workers=2, processes=False, protocol="tcp://", host="127.0.0.1", dashboard_address=None
    )
    with cluster, distributed.Client(cluster) as client:
        with pytest.raises(TypeError, match="get_executor"):
            embeddings(5, executor=client)
        for listing in (LISTINGS[0], LISTINGS[-1]):
            share = partial(listing, part=(1, 5))
            assert list(share(executor=client.get_executor())) == list(share()) != []


class FailingPool(ThreadPoolExecutor):
    """A pool whose tenth task runs out of memory."""

    def __init__(self):
        super().__init__(1)
        self.numbers = count(1)

    def submit(self, work, *arguments):
        def fail(*_):
            raise MemoryError

        return super().submit(fail if next(self.numbers) == 10 else work, *arguments)


def test_a_share_that_fails_is_an_error_and_leaves_no_file():
    with FailingPool() as pool, pytest.raises(MemoryError):
        genus_distribution(5, executor=pool)
    with FailingPool() as pool, pytest.raises(MemoryError):
        write_embeddings(embeddings(5, executor=pool), "k5.rot")
    assert not Path("k5.rot").exists()
