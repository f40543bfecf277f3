"""Symmetries as Sage's permutation groups."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any

from .._base.arithmetic import Ints
from .._sage import Permutation, optional


def permutation_group(generators: list[Ints], labels: Sequence[Hashable]) -> Any:
    """Return the group on ``labels`` that permutations of their numbers generate."""
    in_cycles = [
        [tuple(labels[x - 1] for x in cycle) for cycle in cycles]
        for images in generators
        if (cycles := Permutation((images + 1).tolist()).to_cycles(singletons=False))
    ]
    return optional("PermutationGroup")(in_cycles or [[]], domain=list(labels))
