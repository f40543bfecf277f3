"""``sage-heffter build``."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable
from typing import Any

from .._api.array import HeffterArray
from .._api.biembedding import Biembedding
from .._api.constructions import biembedding
from .._errors import FileFormatError
from .._files.arrays import printing
from .._files.formats import ARRAY_FORMATS, FORMATS, SURFACE_FORMATS, by_suffix
from .._files.streams import replacing, require_writable, suffix_of
from .._sage import optional
from .messages import source, summary

PICTURES: dict[str, Callable[[Biembedding], Any]] = {
    "wheel": Biembedding.plot,
    "cycles": Biembedding.plot_base_cycles,
    "array": lambda surface: surface.array().plot(),
    "tour": lambda surface: surface.array().plot(tour=surface.orderings()),
}
_PICTURE_SUFFIXES = (".png", ".svg", ".pdf")


def _kind(path: str) -> str:
    suffix = suffix_of(path)
    if suffix in by_suffix(SURFACE_FORMATS):
        return "surface"
    if suffix in by_suffix(ARRAY_FORMATS):
        return "array"
    if path.endswith(_PICTURE_SUFFIXES):
        optional("Graphics")
        return "picture"
    known = " ".join((*by_suffix(FORMATS), *_PICTURE_SUFFIXES))
    raise FileFormatError(
        f"cannot tell the format of {path!r}: its name must end in one of {known}"
    )


def _write(surface: Biembedding, path: str, kind: str, options: Namespace) -> None:
    if kind == "surface":
        surface.export(path, view=options.view or "graph")
    elif kind == "array":
        surface.array().export(path)
    else:
        with replacing(path) as draft:
            PICTURES[options.picture or "wheel"](surface).save(str(draft))


def build(options: Namespace) -> bool:
    """Embed, cross-check and write; whatever can be refused is refused before any writing."""
    kinds = {path: _kind(path) for path in options.output}
    for option, kind in (("view", "surface"), ("picture", "picture")):
        if getattr(options, option) and kind not in kinds.values():
            raise FileFormatError(f"--{option} needs -o with the name of a file for the {kind}")
    for path in kinds:
        require_writable(path)
    if options.array is None:
        surface = biembedding(options.m, options.n, seed=options.seed)
    else:
        surface = HeffterArray.from_file(source(options.array), options.modulus).biembedding()
    if "surface" in kinds.values():
        surface._surface.require_expandable("the export")
    routes = "all" if "all" in (options.route or ()) else options.route
    report = surface.cross_check(routes=routes)
    for path, kind in kinds.items():
        _write(surface, path, kind, options)
    print(printing.in_brief(surface.array()._cells), summary(surface), sep="\n")
    if options.array is None and not surface.is_orientable():
        print("Both sides are even, so no orientable biembedding exists.")
    print(f"\n{report}", *(f"wrote {path}" for path in kinds), sep="\n")
    return True
