"""The default decoder of a code with no structure: a nearest codeword, however far it is."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from sage.rings.integer import Integer

from ..algebra.generators import generator_of
from ..algebra.matrices import Dense
from ..algebra.prices import Prices, prices
from ..algebra.words import Word
from ..invariants.column_walk import survey, walk_cost
from ..support.compat import Code
from ..support.costs import Limit, Method, cheapest, check_cost, limit
from .base import WordDecoder
from .complete_search import AUTO_COST
from .generic import (
    NearestNeighborDecoder,
    SyndromeDecoder,
    enumerating_cost,
    tabulating_cost,
    unique_radius,
)

Decode = Callable[[Word], Word]

NEAREST_COST = 10 * AUTO_COST


def _walk_columns(code: Code, price: Prices) -> Method:
    """Find the most positions on which the word agrees with a codeword.

    With the word as a last row, their columns span a space that misses the last unit vector.
    """
    field, n, k = code.base_field(), int(code.length()), int(code.dimension())

    def decode(word: Word) -> Word:
        G, received = generator_of(code), Dense.from_row(field, word)
        M = G.stack(received).augment(Dense.identity(field, k + 1)[:, k:])
        agreeing = survey(M, k, enough=n - k, avoid_last=True).independent
        return (received.columns(G.information_set(agreeing)) @ G.systematic_form(agreeing)).row(0)

    cost = 2 * price.reduced_matrix(k, n) + walk_cost(price, k + 1, n + 1, k, k + 1)
    return Method(cost, lambda: decode)


def _through(kind: Any, code: Code) -> Decode:
    decoder = kind(code, max_cost=None)
    return lambda word: list(decoder.decode_to_code(word))


def _enumerate(code: Code, price: Prices) -> Method:
    """Look at every codeword."""
    return Method(enumerating_cost(code), lambda: _through(NearestNeighborDecoder, code))


def _tabulate(code: Code, price: Prices) -> Method:
    """List a lightest error for every syndrome, once."""
    return Method(tabulating_cost(code), lambda: _through(SyndromeDecoder, code))


# Each gives a function that takes a word to a nearest codeword.
METHODS = (_walk_columns, _enumerate, _tabulate)


def nearest_method(code: Code, max_cost: Limit = NEAREST_COST) -> Method:
    """Return the method for this code, or refuse.

    The methods break ties differently. So the choice is made as if there were a kernel, and is
    made again only if that method is out of reach.
    """
    price = prices(code.base_field())
    choice = min(METHODS, key=lambda method: method(code, replace(price, kernel=1)).cost)
    if (method := choice(code, price)).cost > limit(max_cost):
        method = cheapest(method(code, price) for method in METHODS)
    work = f"finding a nearest codeword of this [{code.length()}, {code.dimension()}] code"
    check_cost(work, method.cost, max_cost, 'For few errors, see the "InformationSet" decoder')
    return method


class NearestCodewordDecoder(WordDecoder):
    """The default decoder, ``"Auto"``, of a code that has only a generator matrix.

    Every code has it under the name ``"Nearest"``.

    It returns a nearest codeword for every word, by the cheapest of three methods: a walk over
    the sets of k positions, all codewords, or a table of all syndromes. If none is within
    ``max_cost``, building it raises :class:`~sage_twisted_rs.CostLimitError`.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode
        sage: C = TwistedReedSolomonCode(range(1, 13), 3, 9, 0, 2, field=13).punctured([0])
        sage: C.decoder("Nearest").decoding_radius()
        3
        sage: C.decode_to_code([0, 5, 0, 0, 0, 0, 1, 0, 0, 0, 9], "Nearest")
        (0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)
    """

    _decoder_type = {"hard-decision", "complete", "always-succeed"}

    def __init__(self, code: Code, *, max_cost: Limit = NEAREST_COST) -> None:
        super().__init__(code, max_cost=max_cost)
        self._nearest: Decode = nearest_method(code, max_cost).run()

    def _description(self) -> tuple[str, str]:
        return "Automatic", "gives a nearest codeword"

    def _decode(self, word: Word) -> Word:
        return self._nearest(word)

    def decoding_radius(self) -> Integer:
        r"""Return `\lfloor (d-1)/2 \rfloor`, up to which the nearest codeword is unique."""
        return unique_radius(self.code(), self._options["max_cost"])
