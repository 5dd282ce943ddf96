"""The Schur product of two codes, from as few pairs of rows as their structure allows."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, islice, product

from ..algebra.generators import building_cost, check_matrix, generator_of
from ..algebra.matrices import Dense
from ..algebra.prices import prices
from ..algebra.structure import structure_of
from ..support.compat import Code
from ..support.costs import Limit, limit, try_budget
from ..support.progress import with_progress
from ..support.randomness import Stream


def _monomial_rows(C: Code, D: Code) -> tuple[set[int], set[int]]:
    """Return the rows with no twist and nothing appended, if the codes are on the same points."""
    first, second = structure_of(C), structure_of(D)
    if not first or not second or not first.has_points_of(second):
        return set(), set()
    mine, theirs = (
        {i for i in range(s.k) if i not in s.space.tails and not any(c[i] for c in s.appended)}
        for s in (first, second)
    )
    return mine, theirs


def _row_pairs(C: Code, D: Code) -> tuple[int, Iterator[tuple[int, int]]]:
    """Return about how many pairs of rows it takes to span the Schur product, and those pairs."""
    rows, other_rows = range(C.dimension()), range(D.dimension())
    mine, theirs = _monomial_rows(C, D)
    degrees = range(len(rows) + len(other_rows) - 1 if mine and theirs else 0)
    # Only its degree decides a product of monomials.
    splits = (range(max(0, d - len(other_rows) + 1), min(d + 1, len(rows))) for d in degrees)
    monomials = (
        islice(((i, d - i) for i in split if i in mine and d - i in theirs), 1)
        for d, split in enumerate(splits)
    )
    rest: Iterator[tuple[int, int]] = chain(
        product([i for i in rows if i not in mine], other_rows),
        product(sorted(mine), [j for j in other_rows if j not in theirs]),
    )
    count = len(rows) * len(other_rows) - len(mine) * len(theirs)
    if C is D:
        count, rest = (count + len(rows) - len(mine)) // 2, filter(lambda ij: ij[0] <= ij[1], rest)
    return len(degrees) + count, chain(chain.from_iterable(monomials), rest)


def product_basis(C: Code, D: Code, max_cost: Limit) -> Dense:
    """Return a basis of the Schur product of two codes of one length and field."""
    (count, pairs), n, price = _row_pairs(C, D), int(C.length()), prices(C.base_field())
    building = building_cost(C) + building_cost(D) * (C is not D)
    batch = price.reduced_matrix(min(count, 3 * n), n)
    cost = building + batch * -(-count // (2 * n))
    if cost > limit(max_cost) and building + batch <= 2 * try_budget(max_cost):
        # The product of large codes is most often the whole space, which few pairs show.
        stream, k, other_k = Stream(0, "pairs"), C.dimension(), D.dimension()
        drawn = zip(stream.integers(k, 2 * n).tolist(), stream.integers(other_k, 2 * n).tolist())
        diagonal = ((i, i) for i in range(min(k, other_k)))
        basis = generator_of(C).schur_basis(generator_of(D), islice(chain(diagonal, drawn), 2 * n))
        if basis.nrows == n:
            return basis
    check_matrix("a Schur product", C, cost, max_cost)
    return generator_of(C).schur_basis(generator_of(D), with_progress(pairs, "products", count))
