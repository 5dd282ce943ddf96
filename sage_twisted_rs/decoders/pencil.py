"""The ``"Pencil"`` decoder, complete to half the redundancy."""

from __future__ import annotations

from collections.abc import Iterable

from ..algebra.words import Word
from ..support.compat import Code
from ..support.costs import MAX_COST, Limit, check_cost
from .base import ListDecoder
from .complete_search import CompleteSearch
from .kernel_decoding import KernelDecoder


class PencilDecoder(ListDecoder):
    r"""Finds every codeword within `\lfloor (n-k)/2 \rfloor`, under the name ``"Pencil"``.

    For each twist rank the time is polynomial in `n` and `\log q`, whether the code is MDS or not;
    :doc:`pencil` has the method. For an extended code, `n` is its length.

    INPUT:

    - ``max_cost`` -- the limit on the cost of one word

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode
        sage: C = TwistedReedSolomonCode(range(24), 8, 5, 3, 7, field=GF(2^61 - 1))
        sage: word = C.encode(range(8))
        sage: for i in range(8):
        ....:     word[3*i] += i + 1
        sage: C.decoder("Pencil").decode_to_message(word)
        (0, 1, 2, 3, 4, 5, 6, 7)
    """

    def __init__(self, code: Code, *, max_cost: Limit = MAX_COST) -> None:
        super().__init__(code, max_cost=max_cost)
        self._search = CompleteSearch(self._structure, False, max_cost)
        self._radius = self._search.radius
        check_cost(
            f"a complete search to {self._radius} errors with twist rank "
            f"{self._structure.space.rank}, for each word,",
            self._search.cost(),
            max_cost,
            'The "Auto" decoder does the best that is affordable',
        )

    def _description(self) -> tuple[str, str]:
        return "Pencil", f"complete to {self._radius} errors"

    def _kernel_decoder(self) -> KernelDecoder | None:
        return self._search.kernel_decoder()

    def _decode(self, word: Word) -> Word | None:
        return self._search.nearest(word)

    def _codewords(self, word: Word) -> Iterable[Word]:
        return self._search.codewords(word)
