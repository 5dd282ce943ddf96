"""Codes of any space of polynomials or rational functions."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

from sage.misc.latex import latex
from sage.rings.infinity import infinity
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..algebra.functions import Function, Functions
from ..algebra.generators import check_matrix
from ..algebra.least_rank import structure_of_least_rank
from ..algebra.points import Points
from ..algebra.polynomial_space import PolynomialSpace, Term
from ..algebra.prices import prices
from ..algebra.structure import Structure
from ..algebra.subfields import Embedding
from ..algebra.words import Word
from ..support.compat import Code, Element, Field
from ..support.costs import MAX_COST, Limit
from ..support.inputs import field_name
from ..support.portable import stored_call
from .structured import StructuredCode


class Definition(NamedTuple):
    """A code as its user gave it. One of the points may be infinity."""

    functions: Functions
    points: tuple[Any, ...]
    multipliers: tuple[Element, ...]

    def embedded(self, embedding: Embedding) -> Definition:
        rows = tuple(
            Function(*(dict(zip(g, embedding.images(list(g.values())))) for g in f))
            for f in self.functions.rows
        )
        finite = iter(embedding.images([a for a in self.points if a is not infinity]))
        points = tuple(a if a is infinity else next(finite) for a in self.points)
        multipliers = embedding.images(self.multipliers)
        return Definition(Functions(embedding.field, rows), points, multipliers)

    def structure(self) -> Structure:
        finite = [i for i, a in enumerate(self.points) if a is not infinity]
        points = Points(self.functions.field, [self.points[i] for i in finite])
        found = structure_of_least_rank(
            self.functions, points, [self.multipliers[i] for i in finite]
        )
        if len(finite) == len(self.points):
            return found
        place = next(i for i, a in enumerate(self.points) if a is infinity)
        column = tuple(x * self.multipliers[place] for x in self.functions.at_infinity())
        return replace(found, appended=(column,), places=(place,) * (place < len(finite)))


# Pickles name the next two functions, so their paths and arguments must keep working.


def code_with_functions(field: Field, rows: Any, points: Any, multipliers: Any) -> PolynomialCode:
    functions = (Function(*(dict(zip(*part)) for part in row)) for row in rows)
    definition = Definition(Functions(field, tuple(functions)), points, multipliers)
    return PolynomialCode(definition.structure(), definition)


def code_with_terms(
    points: Any, multipliers: Any, k: int, terms: Any, appended: Any, places: Any
) -> PolynomialCode:
    field = points[0].parent()
    space = PolynomialSpace(field, len(points), k, tuple(map(Term, *terms)))
    return PolynomialCode(Structure(Points(field, points), multipliers, space, appended, places))


class PolynomialCode(StructuredCode):
    """What :func:`~sage_twisted_rs.polynomial_code` returns.

    A dual, punctured or shortened code is one too where it is not twisted. It may then have
    appended columns beside its points.
    """

    def __init__(self, structure: Structure, definition: Definition | None = None) -> None:
        self._definition = definition
        super().__init__(structure)

    def _functions(self) -> Functions:
        return self._definition.functions if self._definition else super()._functions()

    def _has_twisted_functions(self) -> bool:
        return False

    def _scaled(self, factors: Word, max_cost: Limit) -> Code:
        definition = self._definition
        if definition:
            multipliers = tuple(v * c for v, c in zip(definition.multipliers, factors))
            definition = definition._replace(multipliers=multipliers)
        return PolynomialCode(self._structure.scaled(factors), definition)

    def _embedded(self, embedding: Embedding, max_cost: Limit) -> Code:
        structure = self._structure.mapped(embedding.field, embedding.images)
        return PolynomialCode(structure, self._definition and self._definition.embedded(embedding))

    def _with_same_functions(self, removed: set[int]) -> Code | None:
        if not self._definition:
            return super()._with_same_functions(removed)
        if self.length() - len(removed) < self.dimension() or not self._keeps_a_point(removed):
            return None
        functions, *rows = self._definition
        kept = (tuple(x for j, x in enumerate(row) if j not in removed) for row in rows)
        structure = (definition := Definition(functions, *kept)).structure()
        independent = structure.coordinates.first_dependent() is None
        return PolynomialCode(structure, definition) if independent else None

    def __reduce__(self) -> tuple[Any, ...]:
        s = self._structure
        if not self._definition:
            data = s.points.values, s.multipliers, s.k, s.space.parameters(), s.appended, s.places
            return stored_call(code_with_terms, *data)
        functions, *rest = self._definition
        rows = tuple(tuple((tuple(g), tuple(g.values())) for g in f) for f in functions.rows)
        return stored_call(code_with_functions, s.field, rows, *rest)

    def _repr_(self) -> str:
        count = self.length() - len(self.evaluation_points())
        appended = f" and {count} appended column{'s' * (count > 1)}" if count else ""
        return (
            f"[{self.length()}, {self.dimension()}] polynomial code over "
            f"{field_name(self.base_field())} with twist rank {self.twist_rank()}{appended}"
        )

    def _latex_(self) -> str:
        return (
            rf"[{self.length()}, {self.dimension()}] "
            rf"\textnormal{{ polynomial code over }} {latex(self.base_field())}"
        )

    def evaluation_points(self) -> tuple[Any, ...]:
        """Return the points, in the order of their positions."""
        return self._definition.points if self._definition else self._structure.points.values

    def column_multipliers(self) -> tuple[Element, ...]:
        """Return the multipliers of the points."""
        return (self._definition or self._structure).multipliers

    def appended_positions(self) -> tuple[int, ...]:
        """Return the positions that belong to no point."""
        return () if self._definition else tuple(self._structure.order[self._structure.n :])

    def basis_polynomials(self, *, max_cost: Limit = MAX_COST) -> tuple[Any, ...]:
        """Return the functions whose values, times the multipliers, are the generator's rows."""
        functions, price = self._functions(), prices(self.base_field())
        space = functions.space(PolynomialRing(self.base_field(), "x"))
        size = sum(min(self.length(), max(row, default=0)) for row in functions.numerators)
        check_matrix("the basis", self, price.memory(size // 4), max_cost)
        return tuple(functions.in_sage(row, space) for row in functions.numerators)
