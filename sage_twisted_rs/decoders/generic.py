"""Sage's decoders for any linear code, with our input checks and cost limits."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import combinations, islice, product
from math import comb, prod
from typing import Any

from sage.coding.decoder import DecodingError
from sage.coding.information_set_decoder import LinearCodeInformationSetDecoder
from sage.coding.linear_code import LinearCodeNearestNeighborDecoder, LinearCodeSyndromeDecoder
from sage.misc.prandom import sample
from sage.rings.integer import Integer

from ..algebra.fields import elements_in_order
from ..algebra.generators import generator_of
from ..algebra.matrices import Dense
from ..algebra.prices import prices
from ..algebra.words import Word, to_vector
from ..support import inputs
from ..support.compat import Code
from ..support.costs import COUNTLESS, MAX_COST, Limit, check_cost, limit, subset_count, word_count
from ..support.progress import with_progress
from .base import WordDecoder

# The information-set decoder gives up when it should have found an error this many times over.
EXPECTED_FINDS = 40


def unique_radius(code: Code, max_cost: Limit) -> Integer:
    """Return the number of errors up to which the nearest codeword is the one that was sent."""
    if code.dimension() == 0:
        return Integer(code.length())
    return (code.minimum_distance(max_cost=max_cost) - 1) // 2


def enumerating_cost(code: Code) -> int:
    """Return the steps of :class:`NearestNeighborDecoder` for one word."""
    field = code.base_field()
    return word_count(field.order(), code.dimension()) * 3 * prices(field).vector_sum(code.length())


class NearestNeighborDecoder(WordDecoder, LinearCodeNearestNeighborDecoder):
    """Sage's ``"NearestNeighbor"``."""

    _decoder_type = set(LinearCodeNearestNeighborDecoder._decoder_type)
    _repr_ = LinearCodeNearestNeighborDecoder._repr_
    _latex_ = LinearCodeNearestNeighborDecoder._latex_

    def __init__(self, code: Code, *, max_cost: Limit = MAX_COST) -> None:
        super().__init__(code, max_cost=max_cost)
        check_cost("comparing a word with every codeword", enumerating_cost(code), max_cost)

    def _decode(self, word: Word) -> Word:
        received = to_vector(self._code.base_field(), word)
        return list(LinearCodeNearestNeighborDecoder.decode_to_code(self, received))

    def decoding_radius(self) -> Integer:
        """Return half the minimum distance."""
        return unique_radius(self._code, self._options["max_cost"])


def _error_count(code: Code, weight: int) -> int:
    n, units = int(code.length()), code.base_field().order() - 1
    counts = (subset_count(n, w) * word_count(units, w) for w in range(min(weight, 1000) + 1))
    return min(sum(counts), COUNTLESS)


def _least_covering_weight(code: Code) -> int:
    """Return the sphere-covering bound on the covering radius."""
    redundancy = int(code.length() - code.dimension())
    cosets = word_count(code.base_field().order(), redundancy)
    weights = range(min(redundancy, 64))  # beyond, there are more errors than any limit allows
    return next((w for w in weights if _error_count(code, w) >= cosets), redundancy)


def _table_cost(code: Code, weight: int) -> int:
    field, n, N = code.base_field(), int(code.length()), int(code.length() - code.dimension())
    price, errors = prices(field), _error_count(code, min(weight, N))
    entries = min(errors, word_count(field.order(), N)) + field.order()
    steps = errors * (price.call // 10 + N * price.vector_sum(n) // 4) + price.sage_matrix(N, n)
    return int(
        max(steps + field.order() * price.conversion, price.memory(entries * (4 + (n + N) // 8)))
    )


def tabulating_cost(code: Code) -> int:
    """Return the steps of a whole :class:`SyndromeDecoder`, at worst."""
    return _table_cost(code, code.length())


class SyndromeDecoder(WordDecoder, LinearCodeSyndromeDecoder):
    """Sage's ``"Syndrome"``."""

    _decoder_type = set(LinearCodeSyndromeDecoder._decoder_type)
    _repr_ = LinearCodeSyndromeDecoder._repr_
    _latex_ = LinearCodeSyndromeDecoder._latex_

    def __init__(
        self, code: Code, maximum_error_weight: int | None = None, *, max_cost: Limit = MAX_COST
    ) -> None:
        super().__init__(code, maximum_error_weight=maximum_error_weight, max_cost=max_cost)
        most = int(code.length() - code.dimension())
        if maximum_error_weight is not None:
            most = inputs.integer("maximum_error_weight", maximum_error_weight, 0, most)
        if _table_cost(code, most) > limit(max_cost):
            self._check_early_end(code, most, max_cost)
        LinearCodeSyndromeDecoder.__init__(self, code, most)

    @staticmethod
    def _check_early_end(code: Code, most: int, max_cost: Limit) -> None:
        """Refuse unless the table is full in time; Sage stops one weight after that."""
        advice = "A smaller maximum_error_weight costs less"
        for weight in range(min(most, _least_covering_weight(code)), most + 1):
            cost = _table_cost(code, min(most, weight + 1))
            check_cost("a table of syndromes", cost, max_cost, advice)
            table = LinearCodeSyndromeDecoder(code, weight).syndrome_table()
            if len(table) == code.base_field().order() ** (code.length() - code.dimension()):
                return

    def _decode(self, word: Word) -> Word | None:
        syndrome = self._code.syndrome(word)
        syndrome.set_immutable()
        error = self._lookup_table.get(syndrome)
        return None if error is None else [x - e for x, e in zip(word, error)]

    def syndrome_table(self) -> dict[Any, Any]:
        """Return a lightest error for each syndrome, as a new dictionary."""
        return {s: error.parent()(error.list()) for s, error in self._lookup_table.items()}


class InformationSetDecoder(WordDecoder, LinearCodeInformationSetDecoder):
    """Sage's ``"InformationSet"``, which would never end on a word with no codeword in range."""

    _decoder_type = set(LinearCodeInformationSetDecoder._decoder_type)
    _repr_ = LinearCodeInformationSetDecoder._repr_
    _latex_ = LinearCodeInformationSetDecoder._latex_

    def __init__(
        self,
        code: Code,
        number_errors: Any,
        algorithm: Any = None,
        *,
        max_cost: Limit = MAX_COST,
        **options: Any,
    ) -> None:
        super().__init__(
            code, number_errors=number_errors, algorithm=algorithm, max_cost=max_cost, **options
        )
        n, k, field = int(code.length()), int(code.dimension()), code.base_field()
        given = inputs.as_list("number_errors", number_errors, scalar=True)
        interval = [0, *(inputs.integer("number_errors", x, 0, n) for x in given)][-2:]
        if len(given) not in (1, 2) or interval[0] > interval[1]:
            raise ValueError(
                f"number_errors must be a number or an interval, but is {number_errors}"
            )
        self._is_own = algorithm in (None, "Lee-Brickell")
        if self._is_own:
            # The echelon forms are compiled and the patterns are not, so few patterns are best.
            algorithm = "Lee-Brickell"
            size = options.setdefault("search_size", max(0, interval[1] - (n - k)))
        LinearCodeInformationSetDecoder.__init__(self, code, tuple(interval), algorithm, **options)
        if self._is_own:
            t, price = interval[1], prices(field)
            self._sizes = range(min(int(size), k) + 1)
            good = sum(comb(k, j) * comb(n - k, t - j) for j in self._sizes)
            self._rounds = -(-comb(n, t) // max(good, 1))
            patterns = sum(comb(k, j) * int(field.order() - 1) ** j for j in self._sizes)
            each = 2 * price.reduced_matrix(k, n) + patterns * price.call
            check_cost(f"finding {t} errors by information sets", self._rounds * each, max_cost)
            self._affordable = limit(max_cost) / each

    def _orders(self, G: Dense) -> Iterator[tuple[list[int], list[int]]]:
        """Yield random orders of the positions with their information sets, for long enough."""
        seen: Counter[int] = Counter()
        done, rounds = 0, EXPECTED_FINDS * self._rounds
        while done < rounds:
            for _ in with_progress(range(done, rounds), "information sets", rounds - done):
                order = sample(range(G.ncols), G.ncols)
                seen.update(positions := G.information_set(order))
                yield order, positions
            # Unless the code is MDS, some positions are in more sets than the others.
            done, left_out = rounds, self.decoding_interval()[1] - self._sizes[-1]
            common = (count for j, count in seen.most_common() if j not in self._never_left_out)
            wait = prod(done / (done - count + 1) for count in islice(common, max(0, left_out)))
            if min(EXPECTED_FINDS * wait, self._affordable) > 2 * done:
                rounds = int(min(EXPECTED_FINDS * wait, self._affordable, 10 * done))

    @cached_property
    def _never_left_out(self) -> set[int]:
        """The positions at which the code has a word of weight 1."""
        basis = generator_of(self._code).row_basis()
        return {j for j, weight in zip(basis.pivots(), basis.weights()) if weight == 1}

    def _decode(self, word: Word) -> Word | None:
        field, (least, most) = self._code.base_field(), self.decoding_interval()
        if word in self._code:
            return word
        if not self._is_own:
            return list(self.algorithm().decode(to_vector(field, word)))
        G, received = generator_of(self._code), Dense.from_row(field, word)
        units = list(elements_in_order(field))[1:] if len(self._sizes) > 1 else []
        for order, positions in self._orders(G):
            form = G.systematic_form(order)
            residual = received - received.columns(positions) @ form
            for rows in (
                list(rows) for j in self._sizes for rows in combinations(range(G.nrows), j)
            ):
                for factors in product(units, repeat=len(rows)):
                    error = residual - Dense.from_row(field, factors) @ form[rows]
                    if least <= error.weights()[0] <= most:
                        return (received - error).row(0)
        return None

    def _failure(self) -> DecodingError:
        return DecodingError(
            f"the information sets gave no codeword at a distance in "
            f"{self.decoding_interval()}; this does not prove that there is none"
        )


GENERIC_DECODERS = {
    "InformationSet": InformationSetDecoder,
    "NearestNeighbor": NearestNeighborDecoder,
    "Syndrome": SyndromeDecoder,
}
