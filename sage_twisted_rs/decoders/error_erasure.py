"""The ``"ErrorErasure"`` decoder."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import Any
from warnings import warn

import numpy
from sage.categories.cartesian_product import cartesian_product
from sage.coding.decoder import DecodingError
from sage.modules.free_module import VectorSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from ..algebra.words import Word
from ..support import inputs
from ..support.compat import Code, Vector
from ..support.costs import MAX_COST, CostLimitError, Limit, check_cost, limit
from .base import GUARANTEED, HEURISTIC, Array, TwistedDecoder, WordDecoder
from .batches import checked_rows
from .complete_search import AUTO_COST, sensible_zeta
from .location.fitting import Fit, Fitter, all_fits
from .location.locator import Locator
from .solvers.radius import expected_radius

FEW_SYNDROMES = 16
QUICK_SEARCH = 10**8  # a dearer one repays solving the key equations first


def pair_space(code: Code) -> Any:
    return cartesian_product([code.ambient_space(), VectorSpace(GF(2), code.length())])


def _checked_pair(pair: Any, n: int) -> tuple[Any, tuple[int, ...]]:
    """Return the word, which is not yet checked, and the erased positions."""
    parts = inputs.as_list("the input", pair)
    if len(parts) != 2:
        raise ValueError(
            f"the input must be a pair (word, erasure vector), but has {len(parts)} entries"
        )
    marks = inputs.as_list("the erasure vector", parts[1])
    if len(marks) != n or not all(mark == 0 or mark == 1 for mark in marks):
        raise ValueError(
            f"the erasure vector must have {n} entries, 1 where the word is erased and 0 "
            f"elsewhere, but is {parts[1]}"
        )
    return parts[0], tuple(i for i, mark in enumerate(marks) if mark)


class ErasureDecoder(WordDecoder):
    """Takes pairs of a word and its erased positions."""

    def _input(self, pair: Any) -> tuple[Word, tuple[int, ...]]:
        word, erased = _checked_pair(pair, self._code.length())
        return self._word(word), erased

    def decode_array(self, array: Any, erasures: Any = None) -> tuple[Array, Array]:
        """Decode the rows of ``array``, where ``erasures`` has 1 at each erased entry.

        Otherwise it is as for the other decoders. :meth:`decode_many` takes a list of pairs.
        """
        field, n = self._code.base_field(), self._code.length()
        rows = checked_rows("array", array, field, n).copy()
        marks = numpy.zeros(rows.shape, bool) if erasures is None else erasures
        if len(marks := checked_rows("erasures", marks, GF(2), n)) != len(rows):
            raise ValueError(f"erasures must have {len(rows)} rows, but has {len(marks)}")
        ok = numpy.zeros(len(rows), bool)
        self._decode_rows(rows, range(len(rows)), ok, marks)
        return rows, ok


class ErrorErasureDecoder(ErasureDecoder, TwistedDecoder):
    r"""Corrects `e` errors and `s` erasures when `2e + s \le n - k`: ``"ErrorErasure"``.

    The input is a pair: the word, and a vector with 1 at each erased position and 0
    elsewhere, as Sage's ``ErrorErasureChannel`` gives it. It is complete if that
    is within ``max_cost``, and otherwise runs Algorithm 1. Erasures alone are solved exactly for
    any twist rank. If several codewords fit equally well, it raises ``DecodingError``.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode
        sage: C = TwistedReedSolomonCode(range(10), 4, 1, 0, 2, field=GF(101))
        sage: word = C.encode([1, 2, 3, 4])
        sage: word[0] = word[1] = word[5] = word[9] = 0
        sage: C.decode_to_message((word, [1, 1, 0, 0, 0, 0, 0, 0, 0, 0]), "ErrorErasure")
        (1, 2, 3, 4)
    """

    _decoder_type = {"error-erasure", "bounded-distance", "dynamic"}

    def __init__(self, code: Code, *, max_cost: Limit = AUTO_COST) -> None:
        super().__init__(code, max_cost=max_cost)
        self._input_space = pair_space(code)
        self._limit = limit(max_cost)
        structure = self._structure
        self._zeta = sensible_zeta(structure.field, structure.redundancy, structure.space.rank)
        locator = Locator(structure, (), portable=True)
        check_cost(
            "solving the parity checks",
            locator.checks_cost() + locator.solving_cost(),
            max(self._limit, MAX_COST),
        )
        # The cost falls with each two erasures, until so few syndromes are left that many
        # guesses fit them by chance. So the dearest word has very few erasures, or very many.
        counts = range(min(structure.n, structure.length - structure.k) + 1)
        patterns = (tuple(range(count)) for count in {*counts[:2], *counts[-FEW_SYNDROMES:]})
        self._complete = all(
            Locator(structure, erased, True).cost() <= self._limit for erased in patterns
        )
        promise = GUARANTEED if self._complete else HEURISTIC
        self._decoder_type = {"error-erasure", *promise} - {"hard-decision"}

    def _description(self) -> tuple[str, str]:
        if self._complete:
            redundancy = self._structure.length - self._structure.k
            return "Error-erasure", f"complete while 2 errors + erasures is at most {redundancy}"
        return "Error-erasure", f"expected to correct {self.decoding_radius()} errors"

    def decoding_radius(self, number_erasures: int = 0) -> Integer:
        """Return the number of errors that the promise is about, beside so many erasures."""
        structure = self._structure
        redundancy = structure.length - structure.k
        erasures = inputs.integer("number_erasures", number_erasures, 0, redundancy)
        if self._complete:
            return Integer((redundancy - erasures) // 2)
        left = max(0, structure.redundancy - erasures)
        return Integer(expected_radius(left, structure.space.rank, self._zeta))

    def _likely_fit(self, fitter: Fitter, locator: Locator, word: Word) -> Fit | None:
        """Return the codeword of the key equations, if any, with its exact number of errors."""
        with suppress(DecodingError):
            fit = fitter.fit(locator.likely_support(word, self._zeta))
            # A whole space of codewords on a guessed support says nothing about which is best.
            if fit and not fit.directions:
                wrong = {i for i, x in enumerate(fit.codeword) if x != word[i]}
                if (errors := len(wrong.difference(locator.erased))) <= locator.radius:
                    return replace(fit, errors=errors)
        return None

    def _fits(self, locator: Locator, word: Word) -> list[Fit]:
        fitter = Fitter(self._structure, word, locator.erased)
        if fit := fitter.fit(()):
            return [fit]
        if not self._complete and locator.cost() > self._limit:
            if fit := self._likely_fit(fitter, locator, word):
                return [fit]
            raise DecodingError(
                "the key equations single out no codeword; this does not prove that none is near"
            )
        if locator.cost() > QUICK_SEARCH and (fit := self._likely_fit(fitter, locator, word)):
            # Only its rivals are left to find.
            locator = Locator(self._structure, locator.erased, True, fit.errors, self._limit)
        check_cost("this pattern of erasures", locator.cost(), max(self._limit, MAX_COST))
        try:
            return all_fits(locator, word)
        except CostLimitError as error:
            if not fit:
                raise
            warn(f"the codeword is Algorithm 1's, and need not fit best: {error}", stacklevel=5)
            return [fit]

    def _decode(self, pair: tuple[Word, tuple[int, ...]]) -> Word:
        word, erased = pair
        locator = Locator(self._structure, erased, portable=True, max_cost=self._limit)
        if locator.radius < 0:
            raise DecodingError(
                f"several codewords fit equally well: {len(erased)} erasures are more than "
                f"n - k = {self._structure.length - self._structure.k}"
            )
        fits = self._fits(locator, word)
        if not fits:
            raise DecodingError(
                f"no codeword is within {locator.radius} errors beside the {len(erased)} erasures"
            )
        errors = min(fit.errors for fit in fits)
        best = [fit for fit in fits if fit.errors == errors]
        if len(best) > 1 or best[0].directions:
            raise DecodingError(
                f"several codewords fit equally well, with {errors} errors and "
                f"{len(erased)} erasures"
            )
        return best[0].codeword

    def decode_to_code(self, r: Any) -> Vector:
        """Return the codeword that fits the pair (word, erasure vector) best."""
        return super().decode_to_code(r)
