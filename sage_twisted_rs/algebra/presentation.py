r"""A structured code by its relations, in which form it is dualised, punctured and shortened.

A word is a polynomial `p` of degree below ``low``, plus `y` times the rows of ``extra``, where
``checks`` times `(p, y)` is zero. A row of ``extra`` has the `n` coefficients of a polynomial, and
then the appended entries. Both matrices have about as many rows as the twist rank plus the number
of appended columns, so nothing here is dense.

**The dual.** Let `Q_j` be the quotient of `G` by `X^{j+1}`, and `\langle f, g \rangle = \sum_i u_i
f(\alpha_i) g(\alpha_i)`. Then `\langle f, Q_j \rangle` is coefficient `j` of `f`, and the `Q_j`
from ``low`` up span the polynomials of degree below `n -` ``low``. A word of the dual, with the
multipliers `u_i / v_i`, is a linear form that is a combination `x` of the checks. On `p`, that says
that its polynomial is `r + xB`, where `r` has degree below `n -` ``low``, and `B` has the `Q_j` in
place of the checks' coefficients of `p`. On each `y_\mu` it is one check on `r`, `x` and the
appended entries. So ``extra`` and ``checks`` change places.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

from ..support.compat import Code, Element, Field, Polynomial
from ..support.costs import QUICK, CostLimitError, Limit, check_cost
from . import encoding
from .matrices import Dense
from .points import Points
from .prices import prices, sage_prices
from .sparse import as_dense, row_sum, sparse_rows
from .structure import Structure, positions_left, structure_of

TERM_COST = 2000  # one term of a basis, which is a Python object


def _zeros(field: Field, rows: int, columns: int) -> Dense:
    return Dense.from_blocks(field, (rows, columns))


def terms_cost(field: Field, count: int) -> int:
    """Return the steps of building a space with so many terms."""
    return max(count * TERM_COST, 2 * sage_prices(field).memory(count))


def presenting_cost(structure: Structure) -> int:
    """Return the steps of one operation on the presentation of a code."""
    rows, price = structure.space.rank + len(structure.appended), prices(structure.field)
    words = encoding.word_cost(structure) * (2 + rows) // 2
    return words + 4 * price.elimination(rows, structure.length)


@dataclass(frozen=True)
class Presentation:
    """``extra`` is reduced and zero below ``low``, and ``checks`` has independent rows."""

    points: Points
    multipliers: Sequence[Element]
    order: Sequence[int]  # as in Structure
    low: int
    extra: Dense
    checks: Dense

    @staticmethod
    def of(structure: Structure) -> Presentation:
        field, space, s = structure.field, structure.space, len(structure.appended)
        W = as_dense(field, space.factors[1], range(structure.length))
        extra = W.stack(_zeros(field, s, structure.n).augment(Dense.identity(field, s)))
        width = space.low + extra.nrows
        free, relations = structure.coordinates.relations(width)
        checks = relations.T - as_dense(field, [{j: field.one()} for j in free], range(width))
        data = structure.points, structure.multipliers, structure.order
        return Presentation(*data, space.low, extra, checks)._tidied()

    def _tidied(self) -> Presentation:
        """Return the same code, with the matrices as the class promises them."""
        field, low, extra = self.field, self.low, self.extra
        on_p = self.checks[:, :low]
        on_y = self.checks[:, low:] - on_p @ extra[:, :low].T
        high = _zeros(field, extra.nrows, low).augment(extra[:, low:])
        # The checks that remain are those combinations that see y only through y times ``high``.
        x = on_y.T.augment(-high.columns(high.pivots())).kernel()
        checks = (x[:, : on_p.nrows] @ on_p).augment(x[:, on_p.nrows :])
        return replace(self, extra=high.row_basis(), checks=checks.row_basis())

    @property
    def field(self) -> Field:
        return self.points.field

    @property
    def n(self) -> int:
        return len(self.points.values)

    @property
    def dimension(self) -> int:
        return self.checks.ncols - self.checks.nrows

    @property
    def top(self) -> int:
        """A bound on the number of coefficients of the polynomials."""
        return max(self.low, 1 + max(self.extra[:, : self.n].support(), default=-1))

    def _polynomials(self) -> list[Polynomial]:
        return [self.points.ring(row) for row in self.extra[:, : self.n].rows()]

    def _table(self, polynomials: Sequence[Polynomial], n: int) -> Dense:
        return Dense.from_rows(self.field, [f.padded_list(n) for f in polynomials], n)

    def with_low(self, low: int) -> Presentation:
        """Return the same code with another ``low``, of at most n."""
        field, count = self.field, abs(low - self.low)
        unit = Dense.identity(field, count)
        if low < self.low:
            monomials = Dense.from_blocks(field, (count, self.extra.ncols), [(0, low, unit)])
            return replace(self, low=low, extra=monomials.stack(self.extra))
        rows, width = self.checks.shape
        on_p, on_y = self.checks[:, : self.low], self.checks[:, self.low :]
        blocks = [(0, 0, on_p), (0, low, on_y), (rows, self.low, unit)]
        checks = Dense.from_blocks(field, (rows + count, width + count), blocks)
        return replace(self, low=low, checks=checks)._tidied()

    def dual(self) -> Presentation:
        field, n, low, points = self.field, self.n, self.low, self.points
        on_p, s = self.checks[:, :low], len(self.order) - n
        B = [(points.ring(row[::-1]) * points.vanishing).shift(-low) for row in on_p.rows()]
        blocks = [(0, 0, self._table(B, n)), (len(B), n, Dense.identity(field, s))]
        extra = Dense.from_blocks(field, (len(B) + s, n + s), blocks)
        on_r = Dense.from_rows(
            field, [points.syndrome(W, n - low) for W in self._polynomials()], n - low
        )
        checks = on_r.augment(-self.checks[:, low:].T, self.extra[:, n:])
        multipliers = points.dual_multipliers(self.multipliers)
        return Presentation(points, multipliers, self.order, n - low, extra, checks)._tidied()

    def punctured(self, positions: set[int]) -> Presentation:
        """Return the code without these positions, which must leave a point."""
        kept, order = positions_left(self.order, positions)
        left = [i for i in kept if i < self.n]
        n, points = len(left), self.points
        if n < self.n:
            points = Points(self.field, [points.values[i] for i in left])
        code = self.with_low(n) if n < self.low else self
        reduced = code.extra[:, :n]
        if code.top > n:
            G = points.vanishing
            reduced = self._table([G.parent()(f.list()) % G for f in code._polynomials()], n)
        extra = reduced.augment(code.extra.columns(kept[n:]))
        multipliers = [self.multipliers[i] for i in left]
        return Presentation(points, multipliers, order, code.low, extra, code.checks)._tidied()

    def shortened(self, positions: set[int]) -> Presentation:
        """Return the words that vanish at these positions, which must leave a point."""
        return self.dual().punctured(positions).dual()

    def with_zero_appended(self) -> Presentation:
        """Return the same code, with the point 0 as an appended column."""
        field, code = self.field, self if self.low else self.with_low(1)
        i, (rows, width) = self.points.values.index(field.zero()), code.checks.shape
        entries = [(0, 0, self.multipliers[i]), (0, width, -field.one())]
        checks = code.checks.augment(_zeros(field, rows, 1))
        checks = checks.stack(Dense.from_entries(field, (1, width + 1), entries))
        rows, length = code.extra.shape
        blocks = [(0, 0, code.extra), (rows, length, Dense.identity(field, 1))]
        extra = Dense.from_blocks(field, (rows + 1, length + 1), blocks)
        order = [*self.order[:i], length, *self.order[i + 1 :], self.order[i]]
        return replace(code, order=order, extra=extra, checks=checks).punctured({length})

    def times_x(self) -> Presentation:
        """Return the same code with X times its polynomials, if 0 is no point and ``low`` < n."""
        field, (rows, width), G = self.field, self.checks.shape, self.points.vanishing
        blocks = [(0, 1, self.checks), (rows, 0, Dense.identity(field, 1))]
        checks = Dense.from_blocks(field, (rows + 1, width + 1), blocks)
        extra = self._table([f.shift(1) % G for f in self._polynomials()], self.n)
        return replace(
            self,
            multipliers=[v / a for v, a in zip(self.multipliers, self.points.values)],
            low=self.low + 1,
            extra=extra.augment(self.extra[:, self.n :]),
            checks=checks,
        )._tidied()

    def structure(self, max_cost: Limit) -> Structure:
        """Return the code with its reduced basis, which is the twisted one if there is any."""
        field, low, (_, length) = self.field, self.low, self.extra.shape
        backwards = self.checks[:, ::-1].row_basis()
        checks = backwards[:, ::-1]
        derived = [checks.ncols - 1 - j for j in backwards.pivots()]
        words = [{j: field.one()} for j in range(low)] + sparse_rows(self.extra, range(length))
        added = as_dense(field, [words[j] for j in derived], range(length))
        hooks, used = sorted(set(checks.support()).difference(derived)), added.support()
        work = f"a basis of {self.dimension} polynomials with {len(hooks) * len(used)} terms"
        check_cost(work, terms_cost(field, len(hooks) * len(used)), max_cost)
        tails = sparse_rows(-checks.columns(hooks).T @ added.columns(used), used)
        for j, tail in zip(hooks, tails):
            words[j] = row_sum((field.one(), row) for row in (words[j], tail))
        rows = [words[j] for j in checks.other_columns(derived)]
        return Structure.from_rows(self.points, self.multipliers, rows, self.order[self.n :])


_twisted_forms: WeakKeyDictionary[Structure, Structure | None] = WeakKeyDictionary()


def twisted_form(structure: Structure) -> Structure | None:
    """Return the code in the basis of Lemma 1, if it has one that is quickly found."""
    if structure.space.is_twisted:
        return structure
    if structure not in _twisted_forms:
        found = None
        if structure.points_suffice and structure.space.rank <= 64:
            with suppress(CostLimitError):
                found = Presentation.of(structure).structure(QUICK)
        _twisted_forms[structure] = found if found and found.space.is_twisted else None
    return _twisted_forms[structure]


def twisted_structure_of(code: Code) -> Structure | None:
    """Return :func:`twisted_form` for any linear code."""
    structure = structure_of(code)
    return twisted_form(structure) if structure else None
