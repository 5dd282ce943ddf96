"""The ``"Auto"`` decoder: the strongest promise that is affordable."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from warnings import warn

from sage.rings.integer import Integer

from ..algebra.words import Word
from ..support.compat import Code
from ..support.costs import CostLimitError, Limit, check_cost, limit
from .base import GUARANTEED, HEURISTIC, ListDecoder, nearest_first
from .complete_search import AUTO_COST, CompleteSearch
from .kernel_decoding import KernelDecoder
from .key_equation import algorithm_1
from .solvers.radius import expected_radius


class AutoDecoder(ListDecoder):
    r"""The default decoder, ``"Auto"``.

    It guarantees a nearest codeword within the largest radius, up to `\lfloor (n-k)/2 \rfloor`,
    that it can search for ``max_cost``. It tries Algorithm 1 first, whose answer often proves
    itself nearest, and which may also decode beyond that radius. The printed form tells the
    promise, which is the same with and without the kernel.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode
        sage: C = TwistedReedSolomonCode(range(60), 20, [5, 9], [3, 4], [7, 1], field=GF(2^31 - 1))
        sage: C.decoder()
        Automatic decoder for [60, 20] twisted ..., complete to 20 errors
        sage: C.decoder(max_cost=10^8)
        Automatic decoder for [60, 20] twisted ..., complete to 19 errors
    """

    _decoder_type = {"hard-decision", "bounded-distance", "dynamic"}

    def __init__(self, code: Code, *, max_cost: Limit = AUTO_COST) -> None:
        super().__init__(code, max_cost=max_cost)
        structure, allowed = self._structure, limit(max_cost)
        self._search = CompleteSearch(structure, True, max_cost)
        self._radius, self._decoder_type = self._search.radius, set(GUARANTEED)
        if self._search.fits(allowed):
            return

        def too_dear(radius: int) -> bool:
            return not CompleteSearch(structure, True, max_cost, radius).fits(allowed)

        # Algorithm 1 alone finds a word with no errors.
        affordable = bisect_left(range(1, self._radius), True, key=too_dear)
        self._search = CompleteSearch(structure, True, max_cost, affordable)
        redundancy, rank = structure.redundancy, structure.space.rank
        self._radius = max(affordable, expected_radius(redundancy, rank, self._search.zeta))
        sure = 0 < affordable == self._radius
        self._decoder_type = {*GUARANTEED, "not-always-closest"} if sure else set(HEURISTIC)

    def guaranteed_radius(self) -> Integer:
        """Return the number of errors up to which a nearest codeword is always found.

        It is :meth:`decoding_radius`, unless Algorithm 1 is expected to correct more.
        """
        return Integer(self._search.radius)

    def _description(self) -> tuple[str, str]:
        sure = f"complete to {self._search.radius} errors"
        if "always-succeed" in self._decoder_type:
            return "Automatic", sure
        expected = f"expected to correct {self._radius} errors (zeta = {self._search.zeta})"
        return "Automatic", f"{sure}, and {expected}" if self._search.radius else expected

    def _sure_radius(self) -> int:
        return self._search.radius

    def _kernel_decoder(self) -> KernelDecoder | None:
        return self._search.kernel_decoder()

    def _decode(self, word: Word) -> Word | None:
        try:
            return self._search.nearest(word)
        except CostLimitError as error:
            if (found := algorithm_1(self._structure, self._search.zeta, word)[1]) is None:
                raise
            warn(f"the codeword is Algorithm 1's, and need not be nearest: {error}", stacklevel=3)
            return found

    def _sure_list(self, word: Word) -> list[Word]:
        return nearest_first(self._structure, word, self._search.codewords(word))

    def _codewords(self, word: Word) -> Iterable[Word]:
        max_cost, search = self._options["max_cost"], self._search
        if search.radius < self._radius:
            search = CompleteSearch(self._structure, True, max_cost, self._radius)
        check_cost("a complete list", search.cost(), max_cost)
        return search.codewords(word)
