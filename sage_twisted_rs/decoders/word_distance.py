"""How far a word is from a code: by its degree, by decoding it, or by a search of its coset."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

from sage.rings.integer import Integer

from ..algebra import encoding
from ..algebra.generators import StructuredSpace, generator_of, reducing_cost
from ..algebra.matrices import Dense
from ..algebra.prices import prices
from ..algebra.structure import Structure, structure_of
from ..algebra.words import distance
from ..invariants.cosets.covering import Cosets
from ..invariants.cosets.one_coset import Outside
from ..invariants.distance import Distance, bounds_without_search
from ..invariants.information_sets import Plan
from ..support import inputs
from ..support.compat import Code
from ..support.costs import (
    MAX_COST,
    CostLimitError,
    Limit,
    Method,
    cheapest,
    check_cost,
    limit,
    try_budget,
)
from .complete_search import CompleteSearch
from .key_equation import algorithm_1

QUICK_SEARCH = 10**7  # a coset that takes no more steps is searched without looking at structure


class _WordDistance:
    """The bounds ``lower`` and ``upper``. Distances up to ``floor`` are not told apart."""

    def __init__(self, cosets: Cosets, word: Any) -> None:
        self._cosets, self._code, self._max_cost = cosets, cosets.code, cosets.max_cost
        self._word = inputs.elements("word", word, cosets.field, cosets.n)
        self._row, self._price = Dense.from_row(cosets.field, self._word), prices(cosets.field)
        self._structure = structure = structure_of(self._code)
        if structure:
            inside = encoding.is_codeword(structure, self._word)
        else:
            inside = not any(self._syndrome.row(0))
        self.floor, self.lower = 0, int(not inside)
        self.upper = 0 if inside else min(cosets.N, *self._row.weights())

    @cached_property
    def _syndrome(self) -> Dense:
        return self._row @ self._cosets.H.T

    @property
    def _settled(self) -> bool:
        return self.upper <= max(self.lower, self.floor)

    def _learn(self, lower: int, upper: int) -> None:
        self.lower, self.upper = max(self.lower, lower), min(self.upper, upper)

    def _larger_code(self, structure: Structure) -> Distance:
        """Return the bounds for the code that the word spans together with this one."""
        appended = structure.in_order(self._word)[structure.n :]
        row = encoding.coefficients(structure, self._word) + appended
        larger = structure.with_row({j: x for j, x in enumerate(row) if x})
        return bounds_without_search(StructuredSpace(larger), self._max_cost)

    def _through_larger_code(self, larger: Distance, exact: bool) -> None:
        """A word of the larger code that is too light for this one lies in the word's coset."""
        if exact:
            larger.close()
        own = bounds_without_search(self._code, self._max_cost).lower
        self._learn(larger.lower, larger.upper if larger.upper < own else self.upper)

    def _decode(self, budget: float) -> None:
        """Decode in the structured code that this is, or that it is a subfield subcode of."""
        code, word = self._code, self._word
        if embedding := vars(code).get("_embedding"):
            code, word = code.supercode(), embedding.lifted(self._row).row(0)
        if not (structure := structure_of(code)) or self._settled:
            return
        search = CompleteSearch(structure, False, budget)
        if complete := search.cost() <= budget:
            found = search.nearest(word)
        else:
            found = algorithm_1(structure, search.zeta, word)[1]
        errors = distance(found, word) if found else self._cosets.n
        self._learn(min(errors, search.radius + 1) if complete else 0, self.upper)
        if found and embedding:
            row = embedding.lowered(Dense.from_row(structure.field, found))
            found = found if row and row.row(0) in self._code else None
        if found:
            self._learn(min(errors, Distance(code, budget).lower - errors), errors)

    def _search_coset(self) -> Method:
        cosets, price = self._cosets, self._price
        lower, starting = max(self.lower, self.floor), reducing_cost(self._code)
        planned = starting + Plan(cosets.field, cosets.n, cosets.k + 1, lower, self.upper).cost(
            price
        )
        if starting > try_budget(self._max_cost) and planned > limit(self._max_cost):
            return Method(planned, self._search_coset)
        coset = Outside(generator_of(self._code), self._row, lower)
        method = coset.method(self._max_cost)
        self._learn(coset.bounds[0] if coset.bounds[0] > lower else 0, coset.bounds[1])
        return Method(method.cost, lambda: self._learn(*[method.run()] * 2))

    def _methods(self, larger: Distance | None) -> Iterator[Method]:
        """Yield ways to settle the distance."""
        yield self._search_coset()
        if self._cosets.N > 1:
            table = self._cosets.tabulating()
            yield Method(table.cost, lambda: self._learn(*[table.run().weight(self._syndrome)] * 2))
        if larger and bounds_without_search(self._code, self._max_cost).lower >= self.upper:
            yield Method(
                larger.cheapest_method().cost, lambda: self._through_larger_code(larger, True)
            )

    def close(self) -> int:
        cosets, structure, larger = self._cosets, self._structure, None
        if self._settled:
            return self.upper
        cost = Plan(cosets.field, cosets.n, cosets.k + 1, self.lower, self.upper).cost(self._price)
        if cost > min(QUICK_SEARCH, limit(self._max_cost)):
            if structure:
                larger = self._larger_code(structure)
                self._through_larger_code(larger, False)
            with suppress(CostLimitError):
                self._decode(min(cost, try_budget(self._max_cost)))
        method = None if self._settled else cheapest(self._methods(larger))
        if method and method.cost > limit(self._max_cost) and larger:
            with suppress(CostLimitError):
                self._through_larger_code(larger, True)
        if method and not self._settled:
            work = f"the distance of a word from this [{cosets.n}, {cosets.k}] code"
            check_cost(
                work, method.cost, self._max_cost, f"It is between {self.lower} and {self.upper}"
            )
            method.run()
        return self.upper


def distance_to_code(code: Code, word: Any, *, max_cost: Limit = MAX_COST) -> Integer:
    """Return the least number of positions in which ``word`` differs from a codeword.

    For a structured code it answers at any length if the word decodes, or if its polynomial has a
    degree near k.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode, distance_to_code
        sage: C = TwistedReedSolomonCode(GF(101), 40, 1, 39, 2)
        sage: distance_to_code(C, [a^41 for a in C.evaluation_points()])
        60
    """
    return Integer(_WordDistance(Cosets(code, max_cost), word).close())


def is_deep_hole(code: Code, word: Any, *, max_cost: Limit = MAX_COST) -> bool:
    """Return whether the distance of ``word`` from ``code`` is the covering radius.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode, is_deep_hole
        sage: C = TwistedReedSolomonCode(GF(101), 40, 1, 39, 2)
        sage: [is_deep_hole(C, [a^d for a in C.evaluation_points()]) for d in (40, 41)]
        [True, False]
    """
    cosets = Cosets(code, max_cost)
    search = _WordDistance(cosets, word)
    search.floor = cosets.least_radius() - 1
    found = search.close()
    return found > search.floor and (found == cosets.N or found == cosets.radius())
