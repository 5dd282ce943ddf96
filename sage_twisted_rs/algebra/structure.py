r"""A structured code as plain data, for the mathematics and the decoders to work on.

Row i of the generator matrix holds the values of polynomial i at the points, times the multipliers,
and entry i of each appended column. The point at infinity is such a column.

The *coordinates* of a codeword are its polynomial's coefficients below degree k, the unknowns
`y = mU` that give the higher ones, and the appended entries. The code is the set of coordinates
that satisfy a few relations.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.rings.finite_rings.finite_field_base import FiniteField

from ..support import inputs
from ..support.compat import Code, Element, Field, Polynomial
from .matrices import Dense
from .points import Points, finite_points
from .polynomial_space import PolynomialSpace, Term, checked_dimension, checked_shape
from .prices import Prices
from .sparse import Row, SparseRows, evaluated
from .words import Word


def _unless_last(places: Sequence[int], n: int) -> tuple[int, ...]:
    return () if list(places) == list(range(n, n + len(places))) else tuple(places)


def positions_left(order: Sequence[int], removed: set[int]) -> tuple[list[int], list[int]]:
    """Return which entries of ``order`` are not ``removed``, and the positions that they get."""
    kept, gone = [i for i, j in enumerate(order) if j not in removed], sorted(removed)
    return kept, [order[i] - bisect_left(gone, order[i]) for i in kept]


@dataclass(frozen=True, eq=False)
class Structure:
    points: Points
    multipliers: tuple[Element, ...]
    space: PolynomialSpace
    appended: tuple[tuple[Element, ...], ...] = ()
    #: The positions of the appended columns, unless they come last.
    places: tuple[int, ...] = ()

    @classmethod
    def from_rows(
        cls, points: Points, multipliers: Sequence[Element], rows: list[Row], places: Sequence[int]
    ) -> Structure:
        """Return the structure whose rows have n coefficients, and then the appended entries."""
        field, n, zero = points.field, len(points.values), points.field.zero()
        last = range(n, n + len(places))
        appended = tuple(tuple(row.get(j, zero) for row in rows) for j in last)
        basis = [{d: x for d, x in row.items() if d < n} for row in rows] if places else rows
        space = PolynomialSpace.from_basis(field, n, basis)
        return cls(points, tuple(multipliers), space, appended, _unless_last(places, n))

    @classmethod
    def checked(
        cls,
        evaluation_points: Any,
        dimension: Any,
        twists: Any = (),
        hooks: Any = (),
        coefficients: Any = (),
        column_multipliers: Any = None,
        field: Any = None,
    ) -> Structure:
        """Return the structure for the arguments as a user typed them."""
        alpha = finite_points(evaluation_points)
        eta = inputs.as_list("coefficients", coefficients, scalar=True)
        n = len(alpha)
        k = checked_dimension(n, dimension)
        v = [1] * n
        if isinstance(column_multipliers, FiniteField):
            raise TypeError("the sixth argument is column_multipliers; pass the field as field=...")
        if column_multipliers is not None:
            v = inputs.as_list("column_multipliers", column_multipliers)
        field = inputs.common_field(
            field, evaluation_points=alpha, coefficients=eta, column_multipliers=v
        )
        points = Points(field, inputs.distinct_elements("evaluation_points", alpha, field))
        shape = checked_shape(n, k, twists, hooks)
        eta = inputs.elements("coefficients", eta, field, len(shape))
        if column_multipliers is None:
            v = [field.one()] * n
        v = inputs.units("column_multipliers", v, field, n)
        terms = tuple(Term(t, h, x) for (t, h), x in zip(shape, eta))
        return cls(points, tuple(v), PolynomialSpace(field, n, k, terms))

    def arguments(self) -> tuple[Any, ...]:
        """Return what :meth:`checked` takes to build the code without its appended columns."""
        return self.points.values, self.k, *self.space.parameters(), self.multipliers

    def has_points_of(self, other: Structure) -> bool:
        """Return whether the two have the same point at each position."""
        return (self.points.values, self.places) == (other.points.values, other.places)

    def has_data_of(self, other: Structure) -> bool:
        """Return whether the two are given alike, up to the order and the zeros of the twists."""
        mine, theirs = (
            (s.field, s.points.values, s.multipliers, s.k, s.space.tails, s.appended, s.places)
            for s in (self, other)
        )
        return mine == theirs

    @property
    def field(self) -> Field:
        return self.space.field

    @property
    def n(self) -> int:
        """The number of points."""
        return self.space.n

    @property
    def k(self) -> int:
        return self.space.k

    @property
    def length(self) -> int:
        return self.n + len(self.appended)

    @property
    def redundancy(self) -> int:
        """The number of syndromes on the points."""
        return self.n - self.space.low

    @cached_property
    def order(self) -> Sequence[int]:
        """The positions of the points, and then those of the appended columns."""
        if not self.places:
            return range(self.length)
        return [*sorted(set(range(self.length)).difference(self.places)), *self.places]

    @cached_property
    def indices(self) -> Sequence[int]:
        """The inverse of :attr:`order`."""
        return sorted(range(self.length), key=self.order.__getitem__) if self.places else self.order

    def in_order(self, word: Word) -> Word:
        """Return the entries at the points, and then the appended ones."""
        return [word[j] for j in self.order] if self.places else word

    def in_place(self, entries: Word) -> Word:
        """Return the inverse of :meth:`in_order`."""
        return [entries[i] for i in self.indices] if self.places else entries

    @cached_property
    def coordinates(self) -> SparseRows:
        """The coordinates of the rows of the generator matrix."""
        rows, spare = self.space.coordinates(), self.space.low + self.space.rank
        for j, column in enumerate(self.appended, spare):
            for row, x in zip(rows, column):
                row.update({j: x} if x else ())
        return SparseRows(self.field, rows, spare)

    @property
    def points_suffice(self) -> bool:
        """Whether there are more than k points, and they determine a codeword."""
        return self.space.is_twisted or self.base.coordinates.rank == self.k < self.n

    @property
    def base(self) -> Structure:
        """The code without its appended columns."""
        return self._base if self.appended else self

    @cached_property
    def _base(self) -> Structure:
        return replace(self, appended=(), places=())

    @cached_property
    def twist_polynomials(self) -> list[Polynomial]:
        r"""The polynomials `X^k W_\mu`, one for each unknown."""
        return [self.points.ring(self.space.dense(w, self.n)) for w in self.space.factors[1]]

    @cached_property
    def generator(self) -> Dense:
        """The generator matrix, for a twisted code that of Proposition 2."""
        field, tails = self.field, self.space.tails
        alpha, v = (Dense.from_row(field, row) for row in (self.points.values, self.multipliers))
        G = alpha.powers(self.k, v)
        if tails:
            G = G.with_rows(list(tails), G[list(tails)] + evaluated([*tails.values()], alpha) * v)
        G = G.augment(Dense.from_rows(field, self.appended, self.k).T)
        return G.columns(self.indices) if self.places else G

    def twisting_cost(self, price: Prices) -> int:
        """Return the steps of adding the twists to a generator or parity-check matrix."""
        degrees = len({term.twist for term in self.space.active_terms})
        return price.product(len(self.space.tails), degrees, self.n) - price.call

    def scaled(self, factors: Word) -> Structure:
        """Return the code with each position times its factor."""
        ordered = self.in_order(factors)
        multipliers = tuple(v * c for v, c in zip(self.multipliers, ordered))
        columns = zip(self.appended, ordered[self.n :])
        appended = tuple(tuple(x * c for x in column) for column, c in columns)
        return replace(self, multipliers=multipliers, appended=appended)

    def mapped(self, field: Field, images: Callable[[Sequence[Element]], Any]) -> Structure:
        """Return the code under a homomorphism to ``field``, which takes a row at a time."""
        rows = self.points.values, self.multipliers, self.space.parameters()[2], *self.appended
        alpha, v, eta, *appended = (tuple(images(row)) for row in rows)
        terms = tuple(term._replace(coefficient=x) for term, x in zip(self.space.terms, eta))
        space = replace(self.space, field=field, terms=terms)
        return Structure(Points(field, alpha), v, space, tuple(appended), self.places)

    def conjugated(self, power: int) -> Structure:
        """Return the code with each entry raised to a power of the characteristic."""
        return self.mapped(self.field, lambda row: (x**power for x in row))

    def extended(self, columns: Sequence[tuple[Element, ...]]) -> Structure:
        """Return the code with further columns at its end."""
        places = (*self.order[self.n :], *range(self.length, self.length + len(columns)))
        appended = (*self.appended, *columns)
        return replace(self, appended=appended, places=_unless_last(places, self.n))

    def with_row(self, row: Row) -> Structure:
        """Return the code with one more row, given as for :meth:`from_rows`."""
        rows = self.space.basis()
        for j, column in enumerate(self.appended, self.n):
            for old, x in zip(rows, column):
                old.update({j: x} if x else ())
        return Structure.from_rows(
            self.points, self.multipliers, [*rows, row], self.order[self.n :]
        )

    def punctured(self, positions: set[int]) -> Structure | None:
        """Return the code without these positions, if its polynomials still fit the points."""
        kept, order = positions_left(self.order, positions)
        n = bisect_left(kept, self.n)
        if n - self.k < max(1, self.space.largest_twist) or not self.points_suffice:
            return None
        terms = tuple(term for term in self.space.terms if term.twist <= n - self.k)
        return Structure(
            Points(self.field, [self.points.values[i] for i in kept[:n]]),
            tuple(self.multipliers[i] for i in kept[:n]),
            PolynomialSpace(self.field, n, self.k, terms),
            tuple(self.appended[i - self.n] for i in kept[n:]),
            _unless_last(order[n:], n),
        )


def structure_of(code: Code) -> Structure | None:
    """Return the structure of one of our codes or of Sage's GRS codes, or else ``None``."""
    if isinstance(code, GeneralizedReedSolomonCode) and 0 < code.dimension() < code.length():
        return Structure.checked(
            code.evaluation_points(), code.dimension(), column_multipliers=code.column_multipliers()
        )
    structure = getattr(code, "_structure", None)
    return structure if isinstance(structure, Structure) else None
