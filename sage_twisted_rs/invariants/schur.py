"""Bounds on the dimension of a Schur square, from degrees (Section VI-A of [BPR2022]_)."""

from __future__ import annotations

from functools import reduce
from itertools import chain
from operator import or_
from typing import NamedTuple

from sage.rings.integer import Integer

from ..algebra.generators import check_matrix
from ..algebra.presentation import twisted_structure_of
from ..algebra.prices import prices
from ..algebra.structure import Structure
from ..support import inputs
from ..support.compat import Code, Polynomial
from ..support.costs import MAX_COST, Limit


class SchurDegreeSets(NamedTuple):
    """What :func:`schur_degree_sets` returns: four sorted tuples.

    The size of each but the first is a lower bound on the dimension of the Schur square,
    and each holds the one before.
    """

    #: S of Proposition 26, the degrees of `g_0, \dots, g_{k-1}`.
    basis: tuple[Integer, ...]
    #: The sums below n of two members of S, as in Proposition 26.
    basis_sums: tuple[Integer, ...]
    #: `D(P)_{<n}` of Lemma 25, the degrees below n of all products.
    products: tuple[Integer, ...]
    #: The part of `\overline{D}(P, \alpha)` of Lemma 25 that the products of a basis give.
    reduced_products: tuple[Integer, ...]


def _twisted_structure(code: Code) -> Structure:
    structure = twisted_structure_of(inputs.linear_code("code", code))
    if structure is None or structure.appended:
        raise ValueError(
            f"degree sets need a code with a twisted basis and no appended coordinates, not {code}"
        )
    return structure


def _twisted_basis(structure: Structure) -> dict[int, Polynomial]:
    """Return the twisted rows, combined so that no two rows of the basis have one degree."""
    tails, ring = structure.space.tails, structure.points.ring
    basis: dict[int, Polynomial] = {}
    for h, tail in tails.items():
        g = ring({h: structure.field.one(), **tail})
        while g.degree() in basis:
            g -= g.leading_coefficient() * basis[g.degree()]
        basis[int(g.degree())] = g.monic()
    return basis


def _sums(degrees: set[int]) -> list[int]:
    """Return the sums of two of the degrees."""
    bits = sum(1 << d for d in degrees)
    found = reduce(or_, (bits << d for d in degrees), 0)
    return [d for d, bit in enumerate(reversed(bin(found))) if bit == "1"]


def schur_degree_sets(code: Code, *, max_cost: Limit = MAX_COST) -> SchurDegreeSets:
    """Return the degree sets of Lemma 25 and Proposition 26, without any linear algebra.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode, schur_degree_sets
        sage: sets = schur_degree_sets(TwistedReedSolomonCode(GF(13), 3, 5, 1, 2))
        sage: sets.basis, sets.products, sets.reduced_products
        ((0, 2, 7), (0, 2, 4, 7, 9), (0, 2, 4, 7, 8, 9))
    """
    structure = _twisted_structure(code)
    n, k, price = structure.n, structure.k, prices(structure.field)
    above = max(0, 2 * k + structure.space.largest_twist - n)
    wrapping = above * (1 + len(structure.space.tails)) + len(structure.space.tails) ** 2
    hooks, x = len(structure.space.tails), structure.points.ring.gen()
    cost = k * n + (wrapping // 2 + hooks**2) * n * price.product_coefficient(n)
    check_matrix("the degree sets", code, max(cost, price.memory(hooks * n)), max_cost)
    degrees, twisted = {max(g) for g in structure.space.basis()}, _twisted_basis(structure)
    monomials = set(range(k)) - set(structure.space.tails)
    products, sums = ({d for d in _sums(s) if d < n} for s in ({*monomials, *twisted}, degrees))
    wrapped = chain(
        (x**d for d in _sums(monomials) if d >= n),
        (f.shift(b) for a, f in twisted.items() for b in monomials if a + b >= n),
        (f * g for a, f in twisted.items() for b, g in twisted.items() if n - a <= b <= a),
    )
    reduced = products | {(f % structure.points.vanishing).degree() for f in wrapped} - {-1}
    return SchurDegreeSets(
        *(tuple(sorted(map(Integer, s))) for s in (degrees, sums, products, reduced))
    )


def schur_square_lower_bound(code: Code, *, max_cost: Limit = MAX_COST) -> Integer:
    """Return the best bound of :func:`schur_degree_sets` on the dimension of the Schur square.

    EXAMPLES::

        sage: from sage_twisted_rs import plus_twisted_code, schur_square_lower_bound
        sage: schur_square_lower_bound(plus_twisted_code(GF(64), 32, 10))
        20
    """
    return Integer(len(schur_degree_sets(code, max_cost=max_cost).reduced_products))
