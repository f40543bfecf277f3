"""Proofs, by counting, that there is no array with given parameters.

Each proof looks at the rows alone or at the columns alone, so it holds for weak arrays too.
None builds anything of the size of the array.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from .._base.arithmetic import divisors
from .._errors import NonexistenceError
from .request import Request

#: A subgroup: the elements whose coordinates are multiples of these, factor by factor.
Steps = tuple[int, ...]


def filling(m: int, n: int, h: int | None, k: int | None) -> tuple[int, int]:
    """Return the filled cells of a row and of a column; either gives the other."""
    if h is not None and k is not None:
        return h, k
    if h is not None:
        return h, _share(m, h, n, "rows", "columns")
    if k is not None:
        return _share(n, k, m, "columns", "rows"), k
    return n, m


def _share(count: int, length: int, others: int, lines: str, across: str) -> int:
    if others < 1 or count * length % others:
        raise NonexistenceError(
            f"no such array exists: {count} {lines} of {length} entries have {count * length} "
            f"filled cells, which {others} {across} cannot share equally"
        )
    return count * length // others


def require_possible(request: Request) -> None:
    """Raise :class:`NonexistenceError` if a condition rules the array out."""
    if reason := next(_obstructions(request), None):
        raise NonexistenceError(f"no {request.name()} exists: {reason}")
    longest = max(request.h, request.k)
    if request.simple and longest > request.order - (not request.zero_sum):
        raise NonexistenceError(
            f"no globally simple {request.name()} exists: a group of order {request.order} "
            f"has too few elements for the partial sums of a line of {longest} entries"
        )


def _obstructions(request: Request) -> Iterator[str]:
    """Yield reasons against the array; each one supposes that none came before it."""
    yield from _against_shape(request)
    yield from _against_group(request)
    if request.zero_sum:
        yield from _against_lengths(request)
    elif request.order == 2 and request.h * request.k % 2 == 0:
        yield "every entry is 1 modulo 2, so a line of even length sums to zero"
    if are_all_subgroups_listed(request) and not subgroups(request):
        yield _against_subgroup(request, _products(request)[0])


def _against_shape(request: Request) -> Iterator[str]:
    m, n, h, k = request.m, request.n, request.h, request.k
    least = 1 if not request.zero_sum else 3 if request.fold % 2 else 2
    if min(m, n) < least:
        yield f"both sides must be at least {least}"
    if m * h != n * k:
        yield f"its rows have mh = {m * h} filled cells, but its columns nk = {n * k}"
    if h > n:
        yield f"a row has only {n} cells"
    if min(h, k) < least:
        yield f"every line must have at least {least} {'entries' if least > 1 else 'entry'}"


def _against_group(request: Request) -> Iterator[str]:
    N, v, t, fold = request.size, request.order, request.t, request.fold
    if 2 * N % (fold * t):
        divisor = f"t = {t}" if fold == 1 else f"fold times t = {fold * t}"
        yield f"{divisor} does not divide 2N = {2 * N}, twice the number of filled cells"
    if math.prod(request.moduli) != v:
        yield f"its {N} filled cells need a group of order {v}, not {math.prod(request.moduli)}"
    involutions = 2 ** sum(modulus % 2 == 0 for modulus in request.moduli)
    if (reason := _against_involutions(request)) and t % involutions:
        yield (
            f"{reason}, so the {involutions} elements with 2x = 0 "
            f"must lie in the subgroup, whose order is {t}"
        )


def _against_involutions(request: Request) -> str:
    """Return why no entry can have order 2, or nothing."""
    fold, pairs = request.fold, request.zero_sum * (request.h, request.k).count(2)
    if fold % 2:
        return "an entry of order 2 counts twice"
    if (pairs and fold % 4) or (pairs == 2 and fold == 4):
        return (
            f"an entry of order 2 would fill {fold // 2} of the cells, which lines of 2 cannot do"
        )
    return ""


def _against_lengths(request: Request) -> Iterator[str]:
    lengths, index = (request.h, request.k), request.order // request.t
    is_odd = any(length % 2 for length in lengths)
    if request.shiftable and is_odd:
        yield "half of the entries of each line are positive, so the lines must have even lengths"
    if index == 2 and is_odd:
        yield "the subgroup has index 2, so only an even number of entries can sum to zero"
    if index == 2 and request.shiftable and request.size % 4:
        yield (
            f"the entries are odd, and the {request.size // 2} positive ones "
            f"would have the even sum {request.size**2 // 2}"
        )
    if lengths == (2, 2) and request.fold == 2:
        yield "a line holds x and -x, which stand only in two cells, so two lines would share both"
    if index == 3 and 3 in lengths and any(_has_coset_sum(request, p) for p in (2, 3)):
        yield (
            "the subgroup has index 3, so a line of 3 entries lies in one coset; with some "
            "lines negated they would cover that coset evenly, but its sum is not zero"
        )


def _has_coset_sum(request: Request, p: int) -> bool:
    """Return whether ``p`` divides the order of ``fold`` times the sum of a coset of index 3.

    The sum is ``t`` times an element of the coset, plus the only involution if there is one.
    """
    return request.fold % p != 0 and sum(modulus % p == 0 for modulus in request.moduli) == 1


def subgroups(request: Request) -> list[Steps]:
    """Return subgroups that the entries might avoid, as far as counting can tell."""
    return [steps for steps in _products(request) if not _against_subgroup(request, steps)]


def _products(request: Request) -> list[Steps]:
    """Return the subgroups of order ``t`` that are products, up to exchanging equal factors."""
    index, moduli = request.order // request.t, request.moduli
    if len(moduli) == 1:
        return [(index,)]
    found: list[Steps] = [()]
    for i, modulus in enumerate(moduli):
        later, longer = math.prod(moduli[i + 1 :]), {}
        for steps in found:
            left = index // math.prod(steps)
            least = left // math.gcd(left, later)
            for factor in divisors(math.gcd(left, modulus) // least):
                new = (*steps, least * factor)
                longer[tuple(sorted(zip(moduli, new)))] = new
        found = list(longer.values())
    return found


def are_all_subgroups_listed(request: Request) -> bool:
    """Return whether an automorphism takes each subgroup of order ``t`` to a product."""
    return len(set(request.moduli)) == 1 or math.gcd(request.t, request.order // request.t) == 1


def _against_subgroup(request: Request, steps: Steps) -> str:
    """Return why the entries cannot avoid this subgroup, or nothing."""
    N, v, t = request.size, request.order, request.t
    even = [(modulus, step) for modulus, step in zip(request.moduli, steps) if modulus % 2 == 0]
    if (reason := _against_involutions(request)) and any(q // step % 2 for q, step in even):
        return f"{reason}, but the subgroup misses an element of order 2"
    odd_entries = [request.fold * (v - t * (step % 2)) // 4 for _, step in even]
    if request.is_in_integers and v % 2:
        odd_entries.append((v + 1) // 4 - (t + 1) // 4)
    is_halved = min(request.m, request.n) == 2  # then one line is the negative of the other
    odd_entries = [count // 2 if is_halved else count for count in odd_entries]
    if not request.zero_sum or not any(count % 2 for count in odd_entries):
        return ""
    if request.is_in_integers and t == 1:
        return f"{'mn' if request.is_tight else 'mh'} = {N} is not 0 or 3 modulo 4"
    odd = "are odd" if len(steps) == 1 else "lie outside some subgroup of index 2"
    return (
        f"an odd number of the entries{' of a long line' * is_halved} {odd}, "
        "whatever their signs, so their sum is not zero"
    )
