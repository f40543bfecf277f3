"""The figures behind the limits, and behind the cross-check's choice of routes.

Run from the top of the repository as ``python -m benchmarks.costs``.
"""

from __future__ import annotations

import tempfile
from pathlib import Path

from .measuring import in_a_new_process, machine

_ROUTES = {
    "homology": (5, 10, 20),
    "genus": (5, 20, 30),
    "ribbon_graph": (5, 20, 30),
    "face_cycles": (5, 100, 200),
    "quotient": (5, 200, 100_000),
}


def memory(folder: Path) -> None:
    """Run each step once, on the largest array or complete graph that the limits allow."""
    csv, graphml, dot = (repr(str(folder / name)) for name in ("a.csv", "a.graphml", "a.dot"))
    methods = "faces", "graph", "networkx_graph", "dual", "canonical_form", "cross_check"
    for work in (
        "biembedding(3161, 3163).cross_check()",
        f"heffter_array(3161, 3163).export({csv})",
        f"HeffterArray.from_file({csv})",
        *(f"biembedding(3, 745).{method}()" for method in methods),
        f"biembedding(3, 745).export({graphml})",
        f"biembedding(3, 745).export({dot})",
        f"read_embedding({graphml})",
        f"read_embedding({dot})",
    ):
        duration, megabytes = in_a_new_process(work)
        print(
            f"{work.replace(f'{folder}/', ''):<48}{duration:7.1f} s{megabytes:7.0f} MB", flush=True
        )
    for path in sorted(folder.iterdir()):
        print(f"size of {path.name:<49}{path.stat().st_size / 1e6:7.0f} MB")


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
