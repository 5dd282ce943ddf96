r"""The Gram matrix of a structured code from power sums, with no generator matrix.

The inner product of `X^a` and `X^b` is `\sum_i w_i \alpha_i^{a + b p^e}`, a term of one syndrome.
"""

from __future__ import annotations

import numpy

from ..algebra import encoding
from ..algebra.matrices import Dense
from ..algebra.prices import prices
from ..algebra.sparse import as_dense, used_columns
from ..algebra.structure import Structure
from .forms import Form


def _term_count(structure: Structure, form: Form) -> int:
    top = structure.k - 1 + structure.space.largest_twist
    return min(int(form.field.order()), top * (1 + form.power) + 1)


def power_sum_cost(structure: Structure, form: Form) -> int:
    """Return the steps of :func:`gram_by_power_sums`, and of its echelon form."""
    price, space, count = prices(form.field), structure.space, _term_count(structure, form)
    size, hooks = space.k + min(len(space.terms), structure.n), len(space.tails)
    sums = encoding.word_cost(structure) * (3 + 2 * count // structure.n) + price.memory(count)
    return sums + 2 * price.product(size, hooks, size) + price.elimination(space.k, space.k)


def gram_by_power_sums(structure: Structure, form: Form) -> Dense:
    field, points, k, tails = form.field, structure.points, structure.k, structure.space.tails
    values = [v ** (1 + form.power) / u for v, u in zip(structure.multipliers, points.weights)]
    sums = points.syndrome(points.interpolate(values), _term_count(structure, form))
    degrees = sorted({*range(k), *used_columns(list(tails.values()))})
    exponents = numpy.array(degrees)[:, None] + numpy.array(degrees) * form.power
    exponents = numpy.minimum(exponents, 1 + (exponents - 1) % min(int(field.order()) - 1, 2**62))
    M = Dense.from_row(field, sums)[0, exponents.astype(numpy.intp)]
    hooks, T = list(tails), as_dense(field, list(tails.values()), degrees)
    for factors in (T, T**form.power):  # on the rows, and then on the columns
        M = M[:k].with_rows(hooks, M[hooks] + factors @ M).T
    if not structure.appended:
        return M
    return M + form.gram(Dense.from_rows(field, structure.appended, k).T)
