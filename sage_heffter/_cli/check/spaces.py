"""The report of ``check`` on a Heffter space."""

from __future__ import annotations

from ..._api.arrays.space import HeffterSpace
from ..messages import space_properties, space_summary
from .reports import print_json

COUNTING = "Systems and blocks count from 0."


def report_space(space: HeffterSpace, as_json: bool) -> None:
    if not as_json:
        print(space_summary(space))
        return
    print_json(
        True,
        kind="space",
        name=space._space.name(),
        group=space._space.group.name(),
        points=int(space._space.point_count),
        block_sizes=list(map(int, space._space.block_sizes)),
        subgroup_order=int(space.subgroup_order()),
        density=str(space.density()),
        **space_properties(space),
    )
