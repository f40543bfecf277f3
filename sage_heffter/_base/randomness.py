"""Random numbers that are the same on every run and every Sage."""

from __future__ import annotations

from numpy.random import RandomState


def generator(*key: int) -> RandomState:
    """Return the generator for ``key``, which may hold integers of any size and sign.

    NumPy keeps the streams of ``RandomState`` fixed from release to release. It
    promises that of no other generator, nor does Python of ``shuffle``.
    """
    return RandomState(list(",".join(f"{part:x}" for part in key).encode()))


def below(rng: RandomState, bound: int) -> int:
    """Return one of ``0, ..., bound - 1``."""
    return int(rng.random_sample() * bound)
