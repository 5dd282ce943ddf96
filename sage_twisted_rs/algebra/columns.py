"""How the columns of a matrix hang together: proportional ones, summands, and their scaling."""

from __future__ import annotations

from collections.abc import Iterator

import numpy

from .matrices import Array, Dense


def leading_entries(M: Dense) -> Dense:
    """Return the row of the first nonzero entry of each column, or else 0."""
    return M[M.nonzero().argmax(axis=0)[None], numpy.arange(M.ncols)[None]]


def column_keys(M: Dense) -> list[tuple[int, ...]]:
    """Return the numbers in each column."""
    return list(map(tuple, M.numbers().T.tolist()))


def first_alike(M: Dense, scaling: bool = True) -> list[int]:
    """Return for each column the first that is proportional to it; without ``scaling``, equal."""
    first: dict[tuple[int, ...], int] = {}
    keys = column_keys(M * ~leading_entries(M) if scaling else M)
    return [first.setdefault(key, j) for j, key in enumerate(keys)]


def _blocks(nonzero: Array) -> Iterator[tuple[Array, list[int]]]:
    """Yield the rows, as a mask, and the columns that nonzero entries join, by first column.

    SciPy has this search, but takes 0.3 s to load.
    """
    k, n = nonzero.shape
    unseen = numpy.ones(n, bool)
    while unseen.any():
        rows, columns, new = numpy.zeros(k, bool), [], [int(unseen.argmax())]
        while new:
            columns += new
            unseen[new] = False
            reached = nonzero[:, new].any(axis=1) & ~rows
            rows |= reached
            new = numpy.flatnonzero(nonzero[reached].any(axis=0) & unseen).tolist()
        yield rows, sorted(columns)


def summands(G: Dense) -> list[tuple[list[int], Dense]]:
    """Return the positions and the reduced basis of each indecomposable summand of a code."""
    basis = G.row_basis()
    nonzero, (k, n) = basis.nonzero(), basis.shape
    if k and nonzero.all(axis=0).any() and nonzero.any(axis=0).all():
        return [(list(range(n)), basis)]
    return [(columns, basis[rows].columns(columns)) for rows, columns in _blocks(nonzero)]


def _row_factors(basis: Dense) -> Dense:
    """Return a column of factors that scaling the columns can turn into 1 on a spanning forest.

    The forest depends only on where the zeros are. It grows breadth first from the first row.
    """
    nonzero, k = basis.nonzero(), basis.nrows
    if (full := nonzero.all(axis=0)).any():
        return ~basis.columns([int(full.argmax())])
    factors = Dense.ones(basis.field, k, 1)
    known = numpy.zeros(k, bool)
    while not known.all():
        reached = nonzero & nonzero[known].any(axis=0)
        new = numpy.flatnonzero(reached.any(axis=1) & ~known)
        if not new.size:
            known[known.argmin()] = True
            continue
        j = reached[new].argmax(axis=1)
        i = (nonzero[:, j] & known[:, None]).argmax(axis=0)
        ratios = basis[i[:, None], j[:, None]] * ~basis[new[:, None], j[:, None]]
        factors, known[new] = factors.with_rows(new.tolist(), factors[i] * ratios), True
    return factors


def normal_form(G: Dense, order: Array, scaling: bool) -> tuple[Dense, Dense]:
    """Return a reduced basis for the columns in this order, and the row of factors that gave it.

    With ``scaling``, the basis is the same for all scalings of the columns.
    """
    basis = G[:, order].row_basis()
    if not scaling or not basis.nrows:
        return basis, Dense.ones(G.field, 1, G.ncols)
    basis = basis * _row_factors(basis)
    factors = ~leading_entries(basis)
    if not factors.nonzero().all():
        factors = factors + Dense.from_numbers(G.field, (~factors.nonzero()).astype(numpy.uint8))
    return basis * factors, factors
