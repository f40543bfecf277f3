"""Reading plantri's output, beside Sage's own reader."""

from __future__ import annotations

import shutil
import subprocess
import sysconfig
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from sage_heffter import read_embeddings, write_embeddings

from .measuring import Row, in_turns

from sage.graphs.graph_generators import graphs  # isort: skip

_COUNT = 10_000


def planar_code(folder: Path) -> Iterator[Row]:
    wheels = Path(sysconfig.get_path("platlib"), "sage_wheels", "bin")
    plantri = shutil.which("plantri") or wheels / "plantri"
    path = folder / "a.pc"
    for name, options in (("plane graphs", ["-pc1m1", "8"]), ("triangulations", ["13"])):
        subprocess.run([plantri, *options, path], check=True, capture_output=True)
        write_embeddings(islice(read_embeddings(path), _COUNT), path)

        def ours() -> None:
            assert [E.genus() for E in read_embeddings(path)] == [0] * _COUNT

        def peer() -> None:
            with open(path, "rb") as file:
                found = graphs._read_planar_code(file)
                assert [G.genus(on_embedding=G.get_embedding()) for G in found] == [0] * _COUNT

        work = f"genus of {_COUNT:,} {name}, {options[-1]} vertices"
        yield Row(work, *in_turns(ours, peer), "s", 3)


BENCHMARKS = (planar_code,)
