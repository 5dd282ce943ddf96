r"""Where the errors can be, in a word with erasures and appended coordinates.

Erasures multiply the syndromes by their locator, which uses up one syndrome each. An
appended coordinate is either wrong, and dropped, or right. With enough of them right, more
errors may lie on the points than the syndromes can locate. ``Locator._method``
lists the ways on, and takes the cheapest.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import combinations
from math import comb, inf

from ...algebra import encoding
from ...algebra.matrices import Dense
from ...algebra.prices import prices, promise_prices
from ...algebra.structure import Structure
from ...algebra.words import Word
from ...support.compat import Element
from ...support.costs import Limit, Method, cheapest
from ...support.progress import with_progress
from ..solvers import approximant
from .syndrome_search import cheapest_search, error_supports
from .syndromes import Support, Syndromes, all_supports, erased, reduced

# Beyond this many appended coordinates, their patterns alone are too many to list.
MOST_APPENDED = 16


@lru_cache(maxsize=64)
def _unpinned_syndromes(structure: Structure, right: Support, length: int) -> Syndromes:
    """Return a basis of the syndromes of the codewords whose ``right`` coordinates vanish."""
    field, points = structure.field, structure.points
    forms = Dense.from_rows(
        field, [structure.appended[i - structure.n] for i in right], structure.k
    )
    polynomials = (structure.space.coefficients(m) for m in forms.kernel().rows())
    # Those of degree below n - length, which is most of them, have syndrome zero.
    high = (f for f in polynomials if any(f[max(0, structure.n - length) :]))
    rows = [points.syndrome(points.ring(f), length) for f in high]
    return Dense.from_rows(field, rows, length).row_basis().rows()


class Locator:
    """The search for one pattern of erasures.

    With ``portable`` it is priced alike in every install, and may guess all positions.
    The radius is half the redundancy that the erasures leave, unless a smaller one is given.
    """

    def __init__(
        self,
        structure: Structure,
        erased: Support,
        portable: bool,
        radius: int | None = None,
        max_cost: Limit = 0,
    ) -> None:
        self.structure, self.erased, self.portable = structure, erased, portable
        self._max_cost = max_cost
        self.price = (promise_prices if portable else prices)(structure.field)
        self.radius = (
            (structure.length - structure.k - len(erased)) // 2 if radius is None else radius
        )
        # Within this class, the points come first and the appended coordinates last.
        lost = {structure.indices[j] for j in erased}
        self._lost = sorted(i for i in lost if i < structure.n)
        self._kept = [i for i in range(structure.n) if i not in lost]
        self._appended = [i for i in range(structure.n, structure.length) if i not in lost]
        self.redundancy = len(self._kept) - structure.k  # the syndromes that erasures leave

    def solving_cost(self) -> int:
        """Return the steps that it takes to find the codewords for one support."""
        checks = self.structure.length - self.structure.k
        return self.price.elimination(checks, max(0, self.radius + len(self.erased)))

    def checks_cost(self) -> int:
        """Return the steps of building the parity-check matrix."""
        n = self.structure.length
        return 3 * self.price.element * n * n if self.portable else self.price.matrix(n, n)

    def _starts(self, guessed: int) -> list[int]:
        """Return where the twists' syndromes can first be nonzero, beside so many more erasures."""
        n = len(self._kept) - guessed
        return [max(r, n - 1 - d) for r, d in enumerate(self.structure.space.degrees)]

    def _search_cost(self, length: int, starts: Sequence[int], radius: int) -> int:
        if length < 2:
            return self.price.call
        field, n, starts = self.structure.field, len(self._kept), starts[:length]
        method, terms = cheapest_search(self.price, n, length, starts, radius)
        by_chance = 0
        if radius < 32:  # beyond, fewer than one in 32! guesses decodes
            conditions = terms - radius - sum(start < terms for start in starts)
            by_chance = comb(n, radius) // int(field.order()) ** min(max(0, conditions), 1000)
        return self.price.call + method.cost + by_chance * self.solving_cost()

    def _erase(self, syndromes: Syndromes, positions: Sequence[int]) -> Syndromes:
        return erased(syndromes, (self.structure.points.values[i] for i in positions))

    def _syndrome(self, word: Word, length: int) -> list[Element]:
        return self.structure.points.syndrome(encoding.interpolate(self.structure, word), length)

    @cached_property
    def _twist_syndromes(self) -> Syndromes:
        points, N = self.structure.points, self.structure.redundancy
        return [points.syndrome(W, N) for W in self.structure.twist_polynomials]

    def _syndromes(self, word: Word) -> Syndromes:
        S = self._syndrome(word, self.structure.redundancy)
        return reduced(self.structure.field, self._erase([S, *self._twist_syndromes], self._lost))

    def _locate(self, syndromes: Syndromes, radius: int, guessed: Support = ()) -> set[Support]:
        rest = [i for i in self._kept if i not in guessed]
        points = [self.structure.points.values[i] for i in rest]
        found = error_supports(points, self._erase(syndromes, guessed), radius, self._max_cost)
        return {tuple(sorted([*guessed, *(rest[i] for i in support)])) for support in found}

    def _guessing_some(self, radius: int, right: Support) -> Method | None:
        """Guess the positions of some errors, and erase them."""
        N = self.redundancy
        if not 0 < radius <= N:
            return None
        # An error of weight w > N/2 is within reach once 2w - N of its positions are erased.
        counts = [0, *(2 * w - N for w in range(N // 2 + 1, radius + 1))]

        def search(word: Word) -> set[Support]:
            syndromes, supports = self._syndromes(word), set()
            for j in counts:
                guesses = combinations(self._kept, j)
                for guessed in with_progress(guesses, "positions", comb(len(self._kept), j)):
                    supports |= self._locate(syndromes, min(radius, (N - j) // 2), guessed)
            return supports

        cost = sum(
            comb(len(self._kept), j)
            * self._search_cost(N - j, self._starts(j), min(radius, (N - j) // 2))
            for j in counts
        )
        return Method(cost, search)

    def _guessing_all(self, radius: int, right: Support) -> Method | None:
        """Guess the positions of all errors."""
        if radius and not self.portable:
            return None

        def search(word: Word) -> set[Support]:
            return all_supports(self._kept, radius)

        # Past 64 errors the count is astronomic, and it would take long even to compute.
        count = sum(comb(len(self._kept), w) for w in range(min(radius, 64) + 1))
        return Method(count * self.solving_cost(), search)

    def _pinning(self, radius: int, right: Support) -> Method | None:
        """Let the right coordinates pin down the message, which frees further syndromes."""
        if not radius or 2 * radius <= self.redundancy:
            return None
        structure, length = self.structure, 2 * radius + len(self._lost)
        field, k = structure.field, structure.k
        forms = [structure.appended[i - structure.n] for i in right]
        unknown = _unpinned_syndromes(structure, right, length)
        _, *T = reduced(field, self._erase([[field.zero()] * length, *unknown], self._lost))

        def search(word: Word) -> set[Support]:
            values = Dense.from_row(field, [word[structure.order[i]] for i in right])
            message = Dense.from_rows(field, forms, k).solution(values.T)
            if message is None:
                return set()
            rest = [a - b for a, b in zip(word, encoding.encode(structure, message.row(0)))]
            (S,) = self._erase([self._syndrome(rest, length)], self._lost)
            return self._locate([S, *T], radius)

        return Method(self._search_cost(2 * radius, range(len(T)), radius), search)

    def _method(self, radius: int, right: Support) -> Method:
        """Return the search for so many errors on the points; it takes a word to supports."""
        methods = (self._guessing_some, self._pinning, self._guessing_all)
        return cheapest(method(radius, right) for method in methods)

    def _planned(self) -> Iterator[tuple[Method, list[Support]]]:
        """Yield each search, with the sets of wrong appended coordinates that it serves."""
        plain = max(0, min(self.radius, self.redundancy // 2))
        counts = range(min(self.radius, len(self._appended)) + 1)
        patterns = [wrong for count in counts for wrong in combinations(self._appended, count)]
        if shared := [wrong for wrong in patterns if self.radius - len(wrong) <= plain]:
            yield self._method(plain, ()), shared
        for wrong in patterns[: len(patterns) - len(shared)]:
            right = tuple(i for i in self._appended if i not in wrong)
            yield self._method(self.radius - len(wrong), right), [wrong]

    @cached_property
    def _plan(self) -> list[tuple[Method, list[Support]]]:
        return list(self._planned())

    def cost(self, enough: float = inf) -> int:
        """Return the steps of :meth:`supports` and of solving, or a part above ``enough``."""
        if len(self._appended) > MOST_APPENDED:
            return 2 ** len(self._appended) * self.structure.k * 100 * self.solving_cost()
        total, solving = self.checks_cost(), self.solving_cost()
        # With many appended coordinates, the plan itself takes long.
        for (cost, _), patterns in self._planned() if enough < inf else self._plan:
            if (total := total + cost + len(patterns) * solving) > enough:
                break
        return total

    def supports(self, word: Word) -> Iterator[Support]:
        """Yield sets within the radius, among them the support of each error that is."""
        for (_, search), patterns in self._plan:
            for support in sorted(search(word)):
                fitting = (support + w for w in patterns if len(support + w) <= self.radius)
                yield from map(self._positions, fitting)

    def _positions(self, indices: Sequence[int]) -> Support:
        return tuple(self.structure.order[i] for i in indices)

    def likely_support(self, word: Word, zeta: int) -> Support:
        """Return the roots of the key equations' locator, and all appended coordinates."""
        if self.redundancy < 2:
            return self._positions(self._appended)
        points = self.structure.points
        locator = approximant.solve_syndromes(points.ring, self._syndromes(word), zeta)[0]
        roots = [i for i in points.roots(locator) if i not in self._lost]
        return self._positions(roots + self._appended)
