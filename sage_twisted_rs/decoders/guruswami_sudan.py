"""The ``"GuruswamiSudan"`` decoder: lists beyond half the distance, with Sage's decoder."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from typing import Any

from ..algebra import encoding
from ..algebra.structure import Structure
from ..algebra.words import Word
from ..support import inputs
from ..support.compat import Code
from ..support.costs import MAX_COST, Limit, check_cost, limit
from .base import GUARANTEED, PointListDecoder
from .complete_search import CompleteSearch
from .reed_solomon import ReedSolomonDecoder, guess_and_decode, johnson_radius, list_cost


def _routes(structure: Structure, radius: int) -> dict[str, int]:
    """Return the cost of each route that reaches ``radius``."""
    n, k, space = structure.n, structure.k, structure.space
    routes = {}
    if radius <= (n - k) // 2:
        routes["half the redundancy"] = CompleteSearch(structure, False, None).cost()
    enclosing = k + space.largest_twist
    if enclosing < n and radius <= johnson_radius(n, enclosing):
        routes["the enclosing GRS code"] = list_cost(structure, enclosing, radius)
    guesses = structure.field.order() ** space.rank
    routes["guessing the twist"] = guesses * list_cost(structure, k, radius)
    return routes


class GuruswamiSudanDecoder(PointListDecoder):
    r"""Lists every codeword within ``radius``, under the name ``"GuruswamiSudan"``.

    It runs Sage's decoder once in the GRS code of dimension `k + \max t`, which holds the
    code, or in dimension `k` for each value of the twist, whichever costs less. The radius
    is below `n - \sqrt{n(k-1)}`, for `n` finite points. Unlike Sage's,
    :meth:`decode_to_code` returns one nearest codeword; the list comes from
    :meth:`decode_to_list`.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode
        sage: C = TwistedReedSolomonCode(range(30), 3, 1, 0, 2, field=GF(31))
        sage: word = C.encode([1, 2, 3])
        sage: for i in range(17):
        ....:     word[i] += i + 1
        sage: C.encode([1, 2, 3]) in C.decoder("GuruswamiSudan", radius=17).decode_to_list(word)
        True
    """

    _decoder_type = {"list-decoder", *GUARANTEED}

    def __init__(self, code: Code, radius: Any = None, *, max_cost: Limit = MAX_COST) -> None:
        super().__init__(code, radius=radius, max_cost=max_cost)
        structure = self._structure.base
        self._limit = limit(max_cost)
        largest = johnson_radius(structure.n, structure.k)
        if radius is None:
            raise ValueError(
                f"this decoder needs a radius, as in radius={largest}; {self._reach()}"
            )
        self._radius = inputs.integer("radius", radius, 0)
        if self._radius > largest:
            raise ValueError(f"radius = {radius} is out of reach; {self._reach()}")
        routes = _routes(structure, self._radius)
        self._route = min(routes, key=routes.__getitem__)
        if routes[self._route] > self._limit:
            check_cost(
                f"one list of radius {radius}",
                routes[self._route],
                max_cost,
                self._reach().capitalize(),
            )
        if self._route != "half the redundancy":
            extra = structure.space.largest_twist if self._route == "the enclosing GRS code" else 0
            options = {"tau": self._radius}
            self._inner = ReedSolomonDecoder(
                structure, structure.k + extra, "GuruswamiSudan", options
            )

    def _reach(self) -> str:
        structure = self._structure.base
        largest = johnson_radius(structure.n, structure.k)
        affordable = -1 + bisect_right(
            range(largest + 1), self._limit, key=lambda r: min(_routes(structure, r).values())
        )
        within = f"the largest is {affordable}" if affordable >= 0 else "none is"
        return f"the largest possible radius is {largest}" + (
            f", and within max_cost {within}" if affordable < largest else ""
        )

    def _description(self) -> tuple[str, str]:
        return "Guruswami-Sudan", f"complete to {self._radius} errors through {self._route}"

    def _on_points(self, word: Word) -> Iterable[Word]:
        structure = self._structure.base
        if self._route == "guessing the twist":
            return guess_and_decode(structure, self._inner, word)
        if self._route == "the enclosing GRS code":
            return (c for c in self._inner.near(word) if encoding.is_codeword(structure, c))
        return CompleteSearch(structure, False, self._limit).codewords(word)
