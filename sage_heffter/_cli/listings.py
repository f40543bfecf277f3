"""What the commands that list surfaces share: their processes, their tally and their files."""

from __future__ import annotations

from argparse import Namespace
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from .._api.surfaces.embedding import Embedding
from .._errors import FileFormatError
from .jobs import processes
from .outputs import Outputs


@contextmanager
def sharing(options: Namespace) -> Iterator[dict[str, Any]]:
    """Yield the arguments of a listing that ``--part``, ``--jobs`` and ``--effort`` give."""
    with processes(options.jobs) as executor:
        yield {"part": options.part, "effort": options.effort, "executor": executor}


def outputs_of_listing(options: Namespace) -> Outputs:
    outputs = Outputs(options, default_picture="wheel")
    if not outputs.hold_many:
        raise FileFormatError(
            "a listing needs a format that holds many surfaces, such as .faces, .rot or .pc"
        )
    return outputs


def write_and_count(surfaces: Iterable[Embedding], options: Namespace, outputs: Outputs) -> None:
    """Write the surfaces as they come, and then print how many classes each surface has."""
    tally: Counter[tuple[bool, int]] = Counter()

    def counted() -> Iterator[Embedding]:
        for surface in surfaces:
            tally[not surface.is_orientable(), 2 - surface.euler_characteristic()] += 1
            yield surface

    if options.output:
        outputs.write(None, counted())
    else:
        for _ in counted():
            pass
    lines = [
        f"crosscaps {euler_genus}: {count}"
        if has_crosscaps
        else f"genus {euler_genus // 2}: {count}"
        for (has_crosscaps, euler_genus), count in sorted(tally.items())
    ]
    outputs.report([*lines, total_line("classes", tally.total(), options)])


def total_line(noun: str, total: int, options: Namespace) -> str:
    where = "all" if options.part is None else "part {}/{}".format(*options.part)
    return f"{noun} in {where}: {total}"
