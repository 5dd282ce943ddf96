r"""Writes a space of functions as a factor times polynomials of small twist rank.

The factor goes into the multipliers. It is a power of `X`, times 1, or the greatest common divisor
of the functions, or one of them. Where every point has `\alpha^m = c`, exponents count modulo `m`,
so `X^{q-2}` is `1/X`. Among forms of one rank the least degree wins, as it bounds the distance.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import reduce
from typing import NamedTuple

from ..support.compat import Element, Polynomial
from ..support.costs import MAX_COST, QUICK, check_cost
from . import encoding
from .fields import generated_subgroup_order
from .functions import Function, Functions, as_row, laurent_values, values
from .matrices import Dense
from .points import Points
from .polynomial_space import PolynomialSpace
from .prices import prices
from .sparse import Row, as_dense, row_sum, used_columns
from .structure import Structure

# These bound the search, in coefficients. They do not depend on the install, as the result shows.
DIVIDED_COEFFICIENTS = 2**20
RANKED_COEFFICIENTS = 2**19

Rows = Sequence["Row | None"]  # None stands for a function that is no Laurent polynomial


class _Period(NamedTuple):
    """Every point has this value as this power."""

    length: int
    value: Element

    def shifted(self, row: Row, shift: int) -> Row:
        """Return the row over X^shift, with exponents from 0 to below the period."""
        terms = ((*divmod(d - shift, self.length), x) for d, x in row.items())
        return row_sum((self.value**turns, {d: x}) for turns, d, x in terms)


def _period(points: Points, functions: Functions) -> _Period | None:
    field, alpha, n = points.field, points.values, len(points.values)
    if not all(alpha):
        return None
    if all(a**n == alpha[0] ** n for a in alpha):
        return _Period(n, alpha[0] ** n)
    if any(abs(d) >= n for f in functions.rows for d in f.numerator):
        return _Period(int(generated_subgroup_order(field, alpha)), field.one())
    return _Period(int(field.order()) - 1, field.one())


class _Form(NamedTuple):
    rank: int  # at most
    degree: float
    factor: Function
    rows: Rows


def _rank_from(k: int, rows: Sequence[Row], functions: Functions) -> int:
    high = [g for row in rows if (g := {d: x for d, x in row.items() if d >= k})]
    return as_dense(functions.field, high, used_columns(high)).rank()


def _best_shift(
    functions: Functions, factor: Function, rows: Rows, period: _Period | None
) -> _Form:
    k, opaque = len(rows), rows.count(None)
    known = [period.shifted(row, 0) if period else row for row in rows if row is not None]
    used = used_columns(known)
    tries = [(0, max(used, default=0), 0)]
    if period and used:
        twice = used + [d + period.length for d in used]
        # Rows that do not fit on the used degrees among the first k add to the rank.
        tries = sorted(
            (
                max(0, len(known) - bisect_left(twice, d + k) + i),
                (used[i - 1] - d) % period.length,
                d,
            )
            for i, d in enumerate(used)
        )
    best = (k + 1, 0, 0)
    for bound, degree, shift in tries[: 4 + RANKED_COEFFICIENTS // (1 + sum(map(len, known)))]:
        if (bound, degree) >= best[:2]:
            break
        moved = [period.shifted(row, shift) for row in known] if period else known
        best = min(best, (_rank_from(k, moved, functions), degree, shift))
    rank, degree, shift = best
    if period:
        rows = [row and period.shifted(row, shift) for row in rows]
        factor = factor._replace(numerator={d + shift: x for d, x in factor.numerator.items()})
    return _Form(rank + opaque, float("inf") if opaque else degree, factor, rows)


def _divisions(functions: Functions, alpha: Dense) -> Iterator[tuple[Function, Rows]]:
    """Yield factors with no zero among the points, and the functions divided by each."""
    one, D = {0: functions.field.one()}, functions.denominator
    yield Function(one, one), [f.numerator if f.is_laurent else None for f in functions.rows]
    rows = functions.numerators
    if not all(rows) or len(rows[0]) == len(rows[len(rows) // 2]) == 1 == D:
        return
    if sum(max(row) - min(row) for row in rows) > DIVIDED_COEFFICIENTS:
        yield Function(one, as_row(D)), rows
        return
    dense = [D.parent()({d - min(row): x for d, x in row.items()}) for row in rows]
    common = reduce(lambda f, g: f.gcd(g), dense)

    def divided(row: Row, f: Polynomial, divisor: Polynomial) -> Row | None:
        quotient, rest = f.quo_rem(divisor)
        return None if rest else {d + min(row): x for d, x in as_row(quotient).items()}

    for divisor in dict.fromkeys([D.parent().one(), common, dense[0], dense[len(rows) // 2]]):
        if divisor != D and laurent_values([as_row(divisor)], alpha).nonzero().all():
            quotients = [divided(row, f, divisor) for row, f in zip(rows, dense)]
            yield Function(as_row(divisor), as_row(D)), quotients


def _unreduced(rows: Rows, n: int) -> list[int]:
    return [i for i, row in enumerate(rows) if row is None or max(row, default=0) >= n]


def _structure(
    functions: Functions, form: _Form, points: Points, multipliers: Sequence[Element]
) -> Structure:
    field, n, alpha = points.field, len(points.values), Dense.from_row(points.field, points.values)
    factor, rows = values([form.factor], alpha), [row or {} for row in form.rows]
    if unreduced := _unreduced(form.rows, n):
        line = Structure(points, (field.one(),) * n, PolynomialSpace(field, n, 1, ()))
        words = values([functions.rows[i] for i in unreduced], alpha) * ~factor
        for i, word in zip(unreduced, words.rows()):
            rows[i] = {d: x for d, x in enumerate(encoding.coefficients(line, word)) if x}
    return Structure.from_rows(
        points, (factor * Dense.from_row(field, multipliers)).row(0), rows, ()
    )


def structure_of_least_rank(
    functions: Functions, points: Points, multipliers: Sequence[Element]
) -> Structure:
    """Return the code that evaluates the functions, of which none has a pole among the points."""
    field, n, period = points.field, len(points.values), _period(points, functions)
    divisions = list(_divisions(functions, Dense.from_row(field, points.values)))
    forms = (_best_shift(functions, factor, rows, period) for factor, rows in divisions)
    best = min(forms, key=lambda form: form[:2])
    count = len(_unreduced(best.rows, n))
    work, remedy = f"reducing {count} functions on {n} points", "this limit is fixed"
    check_cost(work, count * n * 2000 + prices(field).memory(count * n), MAX_COST, remedy=remedy)
    found = [_structure(functions, best, points, multipliers)]
    # Reducing by the points' polynomial may cancel what the search counted.
    factor, rows = divisions[0]
    rows = [None if row and min(row) < 0 else row for row in rows]
    if found[0].space.rank and 0 < len(_unreduced(rows, n)) * n * 2000 <= QUICK:
        found.append(_structure(functions, _Form(0, 0, factor, rows), points, multipliers))
    return min(found, key=lambda structure: (structure.space.rank, structure.space.largest_twist))
