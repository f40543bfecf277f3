"""Which options of a command go together. This loads no Sage."""

from __future__ import annotations

from argparse import Namespace
from itertools import product

#: Options that say what the array is, which ``biembedding()`` would otherwise choose.
OF_STRICT_ARRAYS = ("shiftable", "weak")
OF_GENERALIZED_ARRAYS = ("group", "fold", "non_zero_sum")
_OF_CELLS = ("h", "k", "diagonal", "complete")
OF_ARRAYS = (
    *_OF_CELLS,
    "rank_one",
    "not_simple",
    "integer",
    *OF_STRICT_ARRAYS,
    *OF_GENERALIZED_ARRAYS,
)

_OF_SURFACES = ("order", "orientable")
_OF_CONSTRUCTIONS = ("subgroup_order", "seed", "effort", *_OF_SURFACES, *OF_ARRAYS)
#: No option on the left of a pair goes with another on the right.
_CONFLICTS = (
    (("array",), tuple(name for name in _OF_CONSTRUCTIONS if name != "group")),
    (("rank_one",), _OF_CONSTRUCTIONS),
    (_OF_SURFACES, ("array_only", *OF_ARRAYS)),
    (OF_STRICT_ARRAYS, OF_GENERALIZED_ARRAYS),
    (("integer",), ("non_zero_sum",)),
    (("complete",), ("m", "diagonal")),
    (("array_only",), ("route",)),
)


def given(options: Namespace, *names: str) -> list[str]:
    """Return those of the options ``names`` that the user gave."""
    return [name for name in names if getattr(options, name) is not None]


def _flag(name: str) -> str:
    return name.upper() if len(name) == 1 else f"--{name.replace('_', '-')}"


def conflict_in(options: Namespace) -> str | None:
    """Return why the options do not make one request, if they do not."""
    rules = {"build": _build_conflict, "list": _list_conflict, "biembed": _biembed_conflict}
    return rules[options.command](options) if options.command in rules else None


def _list_conflict(options: Namespace) -> str | None:
    if options.graph.isdecimal() and int(options.graph) == 0:
        return "the order of a complete graph must be positive, not 0"
    if options.graph.isdecimal() and (of_files := given(options, "index", "input_format")):
        return f"{_flag(of_files[0])} goes with a file"
    if options.distribution and options.output:
        return "--distribution makes no surface, but -o asks for one"
    return None


def _biembed_conflict(options: Namespace) -> str | None:
    if not options.all and (of_listings := given(options, "part", "jobs")):
        return f"{_flag(of_listings[0])} goes with --all"
    return "--route does not go with --all" if options.all and options.route else None


def _build_conflict(options: Namespace) -> str | None:
    if options.array is None:
        if options.n is None and options.complete is None:
            return "build needs the sizes M and N, or --array FILE, or --complete FILE"
        if of_files := given(options, "modulus", "index"):
            return f"{_flag(of_files[0])} goes with --array"
    elif given(options, "m", "seed"):
        return "--array goes with neither sizes nor --seed"
    for left, right in _CONFLICTS:
        for first, second in product(given(options, *left), given(options, *right)):
            if first != second:
                return f"{_flag(first)} does not go with {_flag(second)}"
    return None
