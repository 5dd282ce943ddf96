"""The codewords that agree with a word outside given positions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from ...algebra.fields import elements_in_order
from ...algebra.matrices import Dense
from ...algebra.structure import Structure
from ...algebra.words import Word
from ...duality.parity_checks import parity_checks_of
from ...support.progress import with_progress
from .locator import Locator


@dataclass(frozen=True)
class Fit:
    """An affine space of codewords that differ from the word in at most ``errors`` places."""

    errors: int
    codeword: Word
    directions: list[Word]

    def codewords(self) -> Iterator[Word]:
        field = self.codeword[0].parent()
        for factors in product(*(elements_in_order(field) for _ in self.directions)):
            yield [
                x + sum(c * d[i] for c, d in zip(factors, self.directions))
                for i, x in enumerate(self.codeword)
            ]


class Fitter:
    """Solves the parity checks of one word for errors on given positions."""

    def __init__(self, structure: Structure, word: Word, erased: Sequence[int]) -> None:
        self._word, self._erased, self._zero = word, erased, structure.field.zero()
        H = parity_checks_of(structure)
        self._checks = H.augment(H @ Dense.from_row(structure.field, word).T)

    def fit(self, support: Sequence[int]) -> Fit | None:
        """Return the codewords that may differ from the word on ``support`` and the erasures."""
        free, n = [*support, *self._erased], len(self._word)
        solutions = self._checks.columns([*free, n]).kernel().rows()
        if not solutions or not solutions[-1][-1]:
            return None
        changes = [dict(zip(free, solution)) for solution in solutions]
        *directions, change = ([c.get(i, self._zero) for i in range(n)] for c in changes)
        return Fit(len(support), [x + y for x, y in zip(self._word, change)], directions)


def all_fits(locator: Locator, word: Word) -> list[Fit]:
    """Return spaces whose union is the set of codewords within the locator's radius.

    Each such codeword is in a space whose ``errors`` is its exact distance.
    """
    fitter = Fitter(locator.structure, word, locator.erased)
    supports = list(locator.supports(word))
    fits = map(fitter.fit, with_progress(supports, "error positions", len(supports)))
    return [fit for fit in fits if fit]
