"""All codewords within a radius: Algorithm 1 first, and then the cheapest complete method."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from ..algebra.prices import prices, promise_prices
from ..algebra.structure import Structure
from ..algebra.words import Word, distance
from ..support.compat import Field
from ..support.costs import Limit, check_cost
from .base import nearest_first
from .kernel_decoding import KernelDecoder, kernel_decoder
from .key_equation import algorithm_1
from .location.fitting import all_fits
from .location.locator import Locator
from .location.syndrome_search import by_guessing, by_pencils, guess_cost
from .solvers import approximant
from .solvers.radius import expected_radius, module_rank

# What a default decoder may spend on a hard word: some tens of seconds.
AUTO_COST = 10**10

# The paper's simulations stay within these. The cube of the module's size governs the cost, and
# beyond this zeta the radius grows very slowly.
LARGEST_MODULE = 40
LARGEST_ZETA = 6


def quick_zeta(rank: int) -> int:
    """Return the zeta for a first try, which should cost little beside a complete search."""
    return next((zeta for zeta in (2, 1) if module_rank(rank, zeta) <= LARGEST_MODULE), 0)


def sensible_zeta(field: Field, redundancy: int, rank: int) -> int:
    """Return the least zeta with the best expected radius among those of moderate cost."""
    candidates = [
        zeta
        for zeta in range(LARGEST_ZETA + 1)
        if zeta <= quick_zeta(rank)
        or (
            module_rank(rank, zeta) <= LARGEST_MODULE
            and approximant.sage_cost(promise_prices(field), redundancy, rank, zeta) <= AUTO_COST
        )
    ]
    # A larger zeta often corrects more than it is expected to, so never go below a quick one.
    return max(candidates[quick_zeta(rank) :], key=lambda z: expected_radius(redundancy, rank, z))


def _first_zeta(structure: Structure) -> int:
    """Return a quick zeta if there are few guesses to make after it, and else a sensible one."""
    field, N, rank = structure.field, structure.redundancy, structure.space.rank
    shape = promise_prices(field), structure.n, N, rank, N // 2
    if any(
        method and method.cost <= AUTO_COST for method in (by_guessing(*shape), by_pencils(*shape))
    ):
        return quick_zeta(rank)
    return sensible_zeta(field, N, rank)


class CompleteSearch:
    """Finds the codewords within half the redundancy, or within a smaller ``radius``."""

    def __init__(
        self, structure: Structure, portable: bool, max_cost: Limit, radius: int | None = None
    ) -> None:
        self._structure, self._portable, self._max_cost = structure, portable, max_cost
        self._locator = Locator(structure, (), portable, radius, max_cost)
        self._partial, self.radius = radius is not None, self._locator.radius
        # Without twists, Algorithm 1 is the classical complete decoder.
        self._classical = not structure.appended and structure.space.rank == 0

    @cached_property
    def zeta(self) -> int:
        """The parameter of Algorithm 1, the same in every install because it breaks ties."""
        s = self._structure
        return (
            sensible_zeta(s.field, s.redundancy, s.space.rank) if self._partial else _first_zeta(s)
        )

    def fits(self, allowed: float) -> bool:
        """Return whether :meth:`cost` is at most so much."""
        return (self._locator.cost(allowed) if self._structure.appended else self.cost()) <= allowed

    def _guess_cost(self) -> int:
        s = self._structure
        return guess_cost(prices(s.field), s.n, s.redundancy, s.space.rank)

    @cached_property
    def _guesses_pay(self) -> bool:
        """Whether the kernel is there, and trying every y in it is the cheapest method."""
        structure, price = self._structure, prices(self._structure.field)
        if self._classical or self._partial or structure.appended or not price.kernel:
            return False
        # The other methods go back and forth between the kernel and Sage.
        rivals = (self._locator, Locator(structure, (), False))
        return self._guess_cost() <= 10 * price.call + min(rival.cost() for rival in rivals)

    def cost(self) -> int:
        """Return the steps for a word that Algorithm 1 does not settle."""
        if self._classical:
            return 0 if self._portable else approximant.cost(self._structure, 0)
        if not self._portable and self._guesses_pay:
            return min(self._guess_cost(), self._locator.cost())
        return self._locator.cost()

    def kernel_decoder(self) -> KernelDecoder | None:
        """Return the kernel's part of :meth:`nearest`: all of it, or else Algorithm 1."""
        return kernel_decoder(self._structure, self.zeta, self._guesses_pay)

    def nearest(self, word: Word) -> Word | None:
        """Return a nearest codeword within the radius, or else whatever Algorithm 1 finds."""
        structure = self._structure
        if (kernel := self.kernel_decoder()) and kernel.complete:
            return kernel.decode(word)[1]
        lower_bound, found = algorithm_1(structure, self.zeta, word)
        if self._classical or lower_bound > self.radius or (self._partial and not self.radius):
            return found
        locator = self._locator
        if found and (errors := distance(found, word)) <= self.radius:
            if errors == lower_bound:
                return found
            rivals = Locator(structure, (), self._portable, errors, self._max_cost)
            locator = min(rivals, locator, key=Locator.cost)
        codewords = (fit.codeword for fit in all_fits(locator, word))
        return next(iter(nearest_first(structure, word, codewords)), found)

    def codewords(self, word: Word) -> Iterable[Word]:
        """Return all codewords within the radius, some maybe twice."""
        structure = self._structure
        if self._classical:
            return filter(None, [self.nearest(word)])
        if (kernel := self.kernel_decoder()) and kernel.complete:
            return kernel.codewords(word)
        fits = all_fits(self._locator, word)
        count = sum(structure.field.order() ** len(fit.directions) for fit in fits)
        check_cost(
            f"listing up to {count} codewords",
            prices(structure.field).memory(count * structure.length),
            self._max_cost,
            "decode_to_code gives a nearest one",
        )
        return [c for fit in fits for c in fit.codewords()]
