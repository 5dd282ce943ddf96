r"""A short cut for two unknowns: the last one is a root of the resultant of two plane curves.

Cramer's rule gives the locator `\Lambda(X; y)` of the first `2\tau` syndromes. At the y of an
error it vanishes at each error position, and it fits each further syndrome. Every such condition
is a curve. A resultant costs `\tau^4`, where the eigenvalues that it replaces cost `\tau^6`.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import islice

import numpy

from ...algebra import encoding
from ...algebra.fields import elements_in_order
from ...algebra.matrices import Dense
from ...algebra.points import Points
from ...algebra.polynomial_space import PolynomialSpace
from ...algebra.prices import Prices
from ...algebra.structure import Structure
from ...support.compat import Element
from ...support.progress import with_progress
from .syndromes import Support, Syndromes


def _cramer(H: Dense) -> Dense:
    """Return the signed maximal minors of a matrix with one more column than it has rows."""
    if H.rank() < H.nrows:
        return Dense.from_blocks(H.field, (1, H.ncols))
    (free,) = H.other_columns(H.pivots())
    return H.kernel().times(H.columns(H.pivots()).determinant() * (-1) ** free)


def curves_cost(price: Prices, radius: int, pairs: int) -> int | None:
    """Return the steps for so many pairs of curves, or ``None`` if the field is too small."""
    nodes = (radius + 1) ** 2 + 1
    if price.field.order() < nodes:
        return None
    grid = (radius + 2) ** 2 * (2 * price.elimination(radius, radius + 1) + price.call)
    resultants = nodes * (radius * 100 * price.loop + 4 * price.conversion)
    return grid + (pairs + 1) * (
        resultants + price.long_roots(nodes) + 5 * price.product(nodes, nodes, 1)
    )


class Curves:
    """The conditions for one word, with syndromes of at most two terms beyond twice the radius."""

    def __init__(self, points: Sequence[Element], syndromes: Syndromes, radius: int) -> None:
        field, length, side = points[0].parent(), len(syndromes[0]), radius + 2
        nodes = list(islice(elements_in_order(field), (radius + 1) ** 2 + 1))
        self._line = Structure(
            Points(field, nodes),
            (field.one(),) * len(nodes),
            PolynomialSpace(field, len(nodes), 1, ()),
        )
        self._powers = Dense.from_row(field, nodes).powers(side).T
        inverse = self._powers[:side].augment(Dense.identity(field, side)).row_basis()
        self._interpolator = inverse[:, side:]
        # Every condition has degree below `side`, so its values on a square grid determine it.
        grid = [[field.one(), -a, -b] for b in nodes[:side] for a in nodes[:side]]
        S = Dense.from_rows(field, grid, 3) @ Dense.from_rows(field, syndromes, length)
        index = numpy.add.outer(range(radius), range(radius + 1))
        each = with_progress(range(S.nrows), "locators", S.nrows)
        first, *rest = (_cramer(S[i, index]) for i in each)
        self._locators = first.stack(*rest)
        self._at_points = Dense.from_row(field, points).powers(radius + 1)
        ones = Dense.ones(field, radius + 1, 1)
        self._further = [
            self._curve((self._locators * S[:, j : j + radius + 1]) @ ones)
            for j in range(radius, length - radius)
        ]
        self._through = lru_cache(maxsize=16)(self._curve_at)

    def _curve(self, values: Dense) -> Dense:
        """Return, for each node as the last unknown, a row with the polynomial in the first."""
        side = self._interpolator.nrows
        square = values.T[0, numpy.arange(side * side).reshape(side, side)]
        coefficients = self._interpolator @ square @ self._interpolator.T
        used = numpy.flatnonzero(coefficients.nonzero().any(axis=0))
        return self._powers @ coefficients[:, : 1 + max(used, default=0)]

    def _curve_at(self, position: int) -> Dense:
        return self._curve(self._locators @ self._at_points[:, position : position + 1])

    def last_unknowns(self, guess: Support) -> list[Element] | None:
        """Return the candidates for errors at these positions, or ``None`` if it cannot tell."""
        f, g = (*map(self._through, guess), *self._further)
        if f.ncols == g.ncols == 1:
            return None
        resultant = encoding.coefficients(self._line, f.resultants(g).elements())
        while resultant and not resultant[-1]:
            resultant.pop()
        if not resultant:
            return None
        return Dense.from_row(f.field, resultant).times(~resultant[-1]).roots()
