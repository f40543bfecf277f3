"""Groups and their elements, as Sage's users have them."""

from __future__ import annotations

import numbers
from typing import Any

import numpy as np

from .._array.entries import Cell
from .._base.arithmetic import Ints, as_integer
from .._base.groups import Group
from .._sage import Integer, optional
from .._text.entries import as_cell

_KINDS = (
    "an integer, a tuple of integers, Zmod(v), GF(q), "
    "AdditiveAbelianGroup([...]), or a matrix over one of those"
)


def group_of(given: Any) -> Group:
    """Return the group that a user means by ``given``."""
    if hasattr(given, "nrows"):
        return group_of(given.base_ring())
    if isinstance(given, (numbers.Integral, tuple, list)):
        factors = [given] if isinstance(given, numbers.Integral) else given
        group = Group(tuple(as_integer(x, "the order of a cyclic group") for x in factors))
    else:
        group = _group_of_parent(given)
    if group.order < 2 or min(group.moduli) < 1:
        raise ValueError(f"the group must be finite and have at least two elements, not {given!r}")
    return group


def _group_of_parent(parent: Any) -> Group:
    if hasattr(parent, "relations") and hasattr(parent, "cover"):
        relations = parent.relations().basis_matrix()
        if parent.cover().is_ambient() and relations.is_square() and relations.is_diagonal():
            moduli = tuple(map(int, relations.diagonal()))
            return Group(moduli, parent="AdditiveAbelianGroup", source=parent)
    elif hasattr(parent, "factored_order") and parent.is_finite():
        if parent is optional("Zmod")(parent.order()):
            return Group((int(parent.order()),), parent="Zmod", source=parent)
        if parent.is_prime_field():
            return Group((int(parent.order()),), parent="GF", source=parent)
        if parent.is_field() and parent.base_ring().is_prime_field():
            moduli = (int(parent.characteristic()),) * int(parent.degree())
            polynomial = tuple(map(int, parent.modulus().list()))
            return Group(moduli, polynomial, "GF", parent.variable_name(), parent)
    raise TypeError(f"the group must be finite, and given as {_KINDS}; not {parent!r}")


def parent_of(group: Group) -> Any:
    """Return ``group`` in the form in which it was given."""
    if group.source is not None:
        return group.source
    if group.polynomial:
        optional("FiniteField_pari_ffelt")
        return optional("GF")(group.order, group.variable, modulus=list(group.polynomial))
    if group.parent == "AdditiveAbelianGroup":
        return optional(group.parent)(list(group.moduli))
    if group.parent:
        return optional(group.parent)(group.order)
    return Integer(group.order) if group.has_one_factor else tuple(map(Integer, group.moduli))


def elements(group: Group, values: Ints) -> list[Any]:
    """Return the elements numbered ``values`` as members of what the user gave."""
    if group.has_one_factor and group.parent != "AdditiveAbelianGroup":
        return list(map(parent_of(group) if group.parent else Integer, values.tolist()))
    rows = group.coordinates(values).tolist()
    if not group.parent:
        return [tuple(map(Integer, row)) for row in rows]
    parent = parent_of(group)
    lift = parent.polynomial_ring() if group.polynomial else parent.cover()
    return [parent(lift(row)) for row in rows]


def cell_of(group: Group, entry: Any) -> Cell:
    """Return the number of the element ``entry``, ``None`` if empty, or else its text."""
    if entry is None or isinstance(entry, str):
        return _from_integer(group, as_cell(entry))
    parts = _coordinates(group, entry)
    if parts is None:
        return str(entry) if is_foreign(entry) else _from_integer(group, as_cell(entry))
    cells = list(map(as_cell, parts))
    residues = [x % m for x, m in zip(cells, group.moduli) if isinstance(x, int)]
    if not len(cells) == len(residues) == len(group.moduli):
        return str(entry)
    return int(group.numbers(np.array(residues)))


def _from_integer(group: Group, cell: Cell) -> Cell:
    """Return the element that an integer is: in Z_v or a field any, and elsewhere only 0."""
    if not isinstance(cell, int):
        return None if cell is None else str(cell)
    if group.has_one_factor or group.polynomial:
        return cell % group.moduli[0] * (group.order // group.moduli[0])
    return str(cell) if cell else 0


def is_foreign(entry: Any) -> bool:
    """Return whether ``entry`` belongs to a finite structure, which is known not to be ours."""
    parent = entry.parent() if hasattr(entry, "parent") else None
    return hasattr(parent, "factored_order") or hasattr(parent, "relations")


def _coordinates(group: Group, entry: Any) -> list[Any] | None:
    """Return the coordinates of a tuple, a vector or an element of a parent like ``group``."""
    if not is_foreign(entry) or hasattr(entry, "dot_product"):
        is_vector = isinstance(entry, (tuple, list, np.ndarray)) or hasattr(entry, "dot_product")
        return list(entry) if is_vector else None
    own = group if entry.parent() is group.source else _group_of_parent(entry.parent())
    if group.polynomial and own.moduli == group.moduli[:1]:  # the prime field
        return [int(entry)] + [0] * (len(group.moduli) - 1)
    if own != group:
        return None
    if own.parent == "AdditiveAbelianGroup":
        return list(entry.lift())
    if not own.polynomial:
        return [int(entry)]
    return [int(c) for c in entry.polynomial().padded_list(len(group.moduli))]
