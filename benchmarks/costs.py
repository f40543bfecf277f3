"""The figures behind the limits, and behind the cross-check's choice of routes.

Run from the top of the repository as ``python -m benchmarks.costs``.
"""

from __future__ import annotations

import tempfile
from pathlib import Path

from .measuring import in_a_new_process, machine

_CELLS, _EDGES = 1001 * 1001, 1201 * 600
_ROUTES = {
    "homology": (5, 10, 20),
    "genus": (5, 20, 30),
    "ribbon_graph": (5, 20, 30),
    "face_cycles": (5, 100, 200),
    "quotient": (5, 200, 100_000),
}


def memory(folder: Path) -> None:
    csv, graphml, dot = (repr(str(folder / name)) for name in ("a.csv", "a.graphml", "a.dot"))
    for work, count, unit in (
        ("biembedding(1001, 1001).cross_check()", _CELLS, "cell"),
        (f"heffter_array(1001, 1001).export({csv})", _CELLS, "cell"),
        (f"HeffterArray.from_file({csv})", _CELLS, "cell"),
        ("biembedding(3, 200).faces()", _EDGES, "edge"),
        ("biembedding(3, 200).graph()", _EDGES, "edge"),
        ("biembedding(3, 200).networkx_graph()", _EDGES, "edge"),
        ("biembedding(3, 200).dual()", _EDGES, "edge"),
        ("biembedding(3, 200).canonical_form()", _EDGES, "edge"),
        ("biembedding(3, 200).cross_check()", _EDGES, "edge"),
        (f"biembedding(3, 200).export({graphml})", _EDGES, "edge"),
        (f"biembedding(3, 200).export({dot})", _EDGES, "edge"),
        (f"read_embedding({graphml})", _EDGES, "edge"),
        (f"read_embedding({dot})", _EDGES, "edge"),
    ):
        duration, megabytes = in_a_new_process(work)
        name = work.replace(f"{folder}/", "")
        print(f"{name:<48}{duration:6.1f} s{1e6 * megabytes / count:6.0f} bytes per {unit}")
    for path in sorted(folder.iterdir()):
        count, unit = (_CELLS, "cell") if path.suffix == ".csv" else (_EDGES, "edge")
        print(f"size of {path.name:<48}{path.stat().st_size / count:6.0f} bytes per {unit}")


def routes() -> None:
    for route, sizes in _ROUTES.items():
        warm_up = f"biembedding(3, 3).cross_check(routes={route!r})"
        for n in sizes:
            work = f"biembedding(3, {n}).cross_check(routes={route!r})"
            print(f"{route:<14}K_{6 * n + 1:<8}{in_a_new_process(work, warm_up)[0]:7.2f} s")


if __name__ == "__main__":
    print(machine())
    routes()
    with tempfile.TemporaryDirectory() as scratch:
        memory(Path(scratch))
