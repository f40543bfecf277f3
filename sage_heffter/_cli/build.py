"""``sage-heffter build``."""

from __future__ import annotations

from argparse import Namespace

from .._api.searches.biembeddings import biembedding
from .._api.searches.constructions import generalized_heffter_array, heffter_array
from .._api.searches.enumeration import rank_one_heffter_array
from .._api.surfaces.biembedding import Biembedding
from .._errors import NonexistenceError, SearchGaveUpError
from .._notation import printing
from .conflicts import OF_ARRAYS, OF_GENERALIZED_ARRAYS, OF_STRICT_ARRAYS, given
from .inputs import Array, Input, table_to_complete
from .outputs import Outputs
from .results import check_and_write

#: A certificate with more characters is not printed.
_LONGEST_CERTIFICATE = 4000


def _array(options: Namespace) -> Array:
    if options.array is not None:
        return Input(options.array, options).array()
    if options.rank_one:
        return rank_one_heffter_array(options.m, options.n)
    shape = options.m, options.n, options.h, options.k
    names = given(
        options, "subgroup_order", "seed", "effort", "group", "fold", "integer", *OF_STRICT_ARRAYS
    )
    settings = {name: getattr(options, name) for name in names}
    if options.not_simple:
        settings["simple"] = False
    if options.diagonal:
        settings["cells"] = "diagonal"
    is_generalized = bool(given(options, *OF_GENERALIZED_ARRAYS))
    if options.complete is not None:
        cells, entries = table_to_complete(options)
        shape = len(cells), len(cells[0]), None, None
        settings.update(cells=cells, given=entries)
        if _has_unequal_lines(cells) and not given(options, *OF_STRICT_ARRAYS):
            is_generalized = True
    if is_generalized:
        return generalized_heffter_array(*shape, zero_sum=not options.non_zero_sum, **settings)
    return heffter_array(*shape, **settings)


def _has_unequal_lines(cells: list[list[bool]]) -> bool:
    row_lengths = {sum(row) for row in cells}
    column_lengths = {sum(column) for column in zip(*cells)}
    return len(row_lengths) > 1 or len(column_lengths) > 1


def _array_and_surface(
    options: Namespace, outputs: Outputs
) -> tuple[Array | None, Biembedding | str]:
    """Return the array if there is one, and the surface or else why there is none."""
    if not given(options, "array", "array_only", *OF_ARRAYS):
        names = given(options, "order", "subgroup_order", "orientable", "seed", "effort")
        surface = biembedding(options.m, options.n, **{x: getattr(options, x) for x in names})
        return surface.array(), surface
    array = _array(options)
    if options.array_only:
        return array, ""
    try:
        return array, array.biembedding()
    except (NonexistenceError, SearchGaveUpError) as error:
        only_embeds = options.array is not None and not outputs.formats
        if outputs.need_a_surface or options.route or only_embeds:
            raise
        return array, f"No surface: {error}"


def build(options: Namespace) -> bool:
    """Embed, cross-check and write; whatever can be refused is refused before any writing."""
    outputs = Outputs(options, default_picture="array" if options.array_only else "wheel")
    if options.array_only and outputs.need_a_surface:
        options.parser.error("--array-only makes no surface, but -o asks for one")
    array, surface = _array_and_surface(options, outputs)
    lines = [] if array is None else [printing.in_brief(array._cells)]
    if isinstance(surface, str):
        lines += filter(None, [surface])
        outputs.write(array, [])
    else:
        lines += check_and_write(options, outputs, array, surface, _remarks(options, surface))
    outputs.report(lines)
    return True


def _remarks(options: Namespace, surface: Biembedding) -> list[str]:
    """Give the base cycles of a surface with no array, or say why one is not orientable."""
    if surface.array() is None:
        certificate = surface.certificate()
        is_brief = len(certificate) <= _LONGEST_CERTIFICATE
        return [certificate] if is_brief else ["No array gives it; -o saves it."]
    if surface.is_orientable() or given(options, "array", "orientable", "weak"):
        return []
    if surface.euler_characteristic() % 2 == 0:
        return ["No ordinary array of this size gave a surface, so the array is weak."]
    cause = (
        "Both sides are even" if surface.array().is_tight() else "The Euler characteristic is odd"
    )
    return [f"{cause}, so no orientable biembedding exists."]
