"""The ``"BruteForce"`` decoder: guess the twist, as at the start of Section VII of [BPR2022]_."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..algebra.points import PRIME_LENGTH
from ..algebra.prices import prices
from ..algebra.words import Word
from ..support import inputs
from ..support.compat import Code
from ..support.costs import MAX_COST, Limit, check_cost, word_count
from . import reed_solomon
from .base import PointListDecoder
from .kernel_decoding import KernelDecoder, kernel_decoder
from .location.syndrome_search import guess_cost


class BruteForceDecoder(PointListDecoder):
    r"""Tries all `q^\rho` values of the twist with a Reed--Solomon decoder: ``"BruteForce"``.

    It finds every codeword within the radius of that decoder; `\rho` is the twist rank.
    Appended coordinates and the point at infinity do not add to the radius.

    INPUT:

    - ``rs_decoder`` -- the name of one of Sage's GRS decoders. For ``"Gao"``, the default,
      the kernel does the same work where it can.
    - ``max_cost`` -- the limit on the cost of one word
    - further options go to Sage's decoder, as ``tau`` does for ``"GuruswamiSudan"``

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode
        sage: C = TwistedReedSolomonCode(range(7), 3, 1, 0, 1, field=GF(7))
        sage: C.decoder("BruteForce").decode_to_list([0, 0, 0, 0, 0, 1, 1])
        [(0, 0, 0, 0, 0, 0, 0)]
    """

    def __init__(
        self, code: Code, rs_decoder: str = "Gao", *, max_cost: Limit = MAX_COST, **rs_options: Any
    ) -> None:
        self._name = inputs.choice("rs_decoder", rs_decoder, reed_solomon.NAMES)
        super().__init__(code, rs_decoder=rs_decoder, max_cost=max_cost, **rs_options)
        structure = self._structure.base
        n, k, q, rank = structure.n, structure.k, structure.field.order(), structure.space.rank
        if self._kernel_decoder():
            each = guess_cost(prices(structure.field), n, n - k, 0)
        else:
            each = reed_solomon.decoding_cost(structure, rs_decoder, rs_options)
        check_cost(
            f"guessing q^rank = {q}^{rank} values of the twist for each word",
            word_count(q, rank) * each,
            max_cost,
            'The "Pencil" and "KeyEquation" decoders have no such factor',
        )
        self._inner = reed_solomon.ReedSolomonDecoder(structure, k, rs_decoder, rs_options)
        self._radius = self._inner.radius

    def _description(self) -> tuple[str, str]:
        return f"Brute-force ({self._name})", f"complete to {self._radius} errors"

    def _kernel_decoder(self) -> KernelDecoder | None:
        # The kernel's guesses need a table of n powers for each error, which only many repay.
        repaid = self._structure.space.rank or self._structure.n <= PRIME_LENGTH
        return (
            kernel_decoder(self._structure, None, True) if self._name == "Gao" and repaid else None
        )

    def _on_points(self, word: Word) -> Iterable[Word]:
        if kernel := self._kernel_decoder():
            return kernel.codewords(word)
        return reed_solomon.guess_and_decode(self._structure.base, self._inner, word)
