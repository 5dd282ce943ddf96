"""Sage's GRS decoders behind one interface, and guessing the twist on top of them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from math import isqrt
from typing import Any

from sage.coding.decoder import DecodingError
from sage.coding.encoder import EncodingError
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.guruswami_sudan.gs_decoder import GRSGuruswamiSudanDecoder
from sage.modules.free_module_element import vector, zero_vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from ..algebra import encoding
from ..algebra.fields import elements_in_order
from ..algebra.prices import prices
from ..algebra.structure import Structure
from ..algebra.words import Word, distance
from ..support import inputs
from ..support.progress import with_progress

NAMES = ("Gao", "BerlekampWelch", "KeyEquationSyndrome", "ErrorErasure", "GuruswamiSudan")

HOPELESS_MULTIPLICITY = 200  # an estimate need not find out how far beyond this it is

# Sage's unique decoders fail in all these ways on a word beyond their radius.
GRS_FAILURES = (DecodingError, EncodingError, ArithmeticError, ValueError, IndexError)


def johnson_radius(n: int, k: int) -> int:
    """Return the largest radius of the Guruswami-Sudan decoder for an [n, k] code."""
    return n - 1 - isqrt(n * (k - 1))


def list_parameters(n: int, k: int, radius: int, most: int | None = None) -> tuple[int, int]:
    """Return the least multiplicity that reaches ``radius``, and the least list size for it.

    If that is above ``most``, return lower bounds on both.
    """
    s = 1
    while most is None or s <= most:
        # The interpolation has a solution when its monomials outnumber its conditions.
        conditions, monomials, size = n * s * (s + 1) // 2, s * (n - radius), 0
        while (more := s * (n - radius) - (size + 1) * (k - 1)) > 0:
            monomials, size = monomials + more, size + 1
            if monomials > conditions:
                return s, size
        s += 1
    return s, s


def list_cost(structure: Structure, k: int, radius: int, parameters: Any = None) -> int:
    """Return the steps of one call of Sage's Guruswami-Sudan decoder in dimension ``k``."""
    n, price = structure.n, prices(structure.field)
    if k == 1:
        return price.call + n * n * price.element
    s, size = map(int, parameters or list_parameters(n, k, radius, HOPELESS_MULTIPLICITY))
    reduction = (size + 1) ** 3 * s * n * price.default_polynomial_sum(s * n) // 2
    return 10 * (price.call + n * n * price.element) + reduction


def decoding_cost(structure: Structure, name: str, options: dict[str, Any]) -> int:
    """Return the steps of one call of any of Sage's decoders, in the dimension of the code."""
    n, k, price = structure.n, structure.k, prices(structure.field)
    if name == "GuruswamiSudan":
        return list_cost(structure, k, *_list_request(n, k, options))
    return 5 * price.call + 2 * n * (n * price.element + price.default_polynomial_sum(n))


class ReedSolomonDecoder:
    """Lists the words near a given one in the GRS code of dimension ``k`` on a code's points."""

    def __init__(self, structure: Structure, k: int, name: str, options: dict[str, Any]) -> None:
        self._structure, self._k, self._name = structure, k, name
        field, points, v = structure.field, structure.points.values, structure.multipliers
        self._lift: Any = field
        self._decoder = None
        self._lower: Any = field
        if name == "GuruswamiSudan":
            self.radius, options = _list_options(structure.n, k, options)
            if k == 1:
                return
        else:
            self.radius = (structure.n - k) // 2
        if field.degree() == 1:  # Sage's list decoder crashes on other implementations of GF(p)
            standard = GF(field.order())
            self._lift, self._lower = lambda x: standard(int(x)), lambda x: field(int(x))
        offset = self._lift(field.zero())
        if name == "KeyEquationSyndrome" and field.zero() in points:
            # Sage refuses the point 0. Translating the points changes no codeword, but
            # if they fill the field it takes a larger one to get away from 0.
            taken = set(points)
            if len(taken) < field.order():
                offset = self._lift(next(x for x in elements_in_order(field) if x not in taken))
            else:
                lift = self._lift
                larger, embed = offset.parent().extension(2, "w", map=True)
                self._lift = lambda x: embed(lift(x))
                self._lower, offset = {self._lift(x): x for x in points}.get, larger.gen()
        points = tuple(self._lift(a) - offset for a in points)
        code = GeneralizedReedSolomonCode(list(points), Integer(k), [self._lift(x) for x in v])
        self._decoder = code.decoder(name, **options)

    def _candidates(self, word: Word) -> list[Word]:
        if self._decoder is None:  # dimension 1, where Sage's list decoder has no parameters
            v = self._structure.multipliers
            return [[c * x for x in v] for c in {w / x for w, x in zip(word, v)}]
        code = self._decoder.code()
        received = vector(code.base_field(), [self._lift(x) for x in word])
        if self._name == "GuruswamiSudan":
            return [list(map(self._lower, c)) for c in self._decoder.decode_to_code(received)]
        if self._name == "ErrorErasure":
            received = (received, zero_vector(GF(2), len(word)))
        try:
            found = self._decoder.decode_to_code(received)
        except GRS_FAILURES:
            return []
        return [[self._lower(x) for x in found.list()]]

    def near(self, word: Word) -> list[Word]:
        """Return the words of the GRS code within ``radius`` of ``word``."""
        return [c for c in self._candidates(word) if distance(c, word) <= self.radius]


def _list_request(
    n: int, k: int, options: dict[str, Any]
) -> tuple[int, tuple[Integer, ...] | None]:
    """Return the radius that these options of Sage's list decoder ask for, and any parameters."""
    tau, parameters = options.get("tau"), options.get("parameters")
    if parameters is not None:
        given = inputs.as_list("parameters", parameters)
        if len(given) != 2:
            raise ValueError(f"parameters must be (multiplicity, list size), but is {parameters}")
        parameters = tuple(Integer(inputs.integer("parameters", x, 1)) for x in given)
    if tau is None:
        if parameters is None:
            raise ValueError("Sage's GuruswamiSudan decoder needs a radius: pass tau=... as well")
        tau, _ = GRSGuruswamiSudanDecoder.guruswami_sudan_decoding_radius(
            n_k=(Integer(n), Integer(k)), s=parameters[0], l=parameters[1]
        )
    return inputs.integer("tau", tau, 0, johnson_radius(n, k)), parameters


def _list_options(n: int, k: int, options: dict[str, Any]) -> tuple[int, dict[str, Any]]:
    """Return the radius, and options from which Sage need not derive it by symbolic roots."""
    tau, parameters = _list_request(n, k, options)
    if k > 1:
        # Sage reads tau = 0 as no tau, and then lists as far as the parameters reach.
        parameters = tuple(map(Integer, parameters or list_parameters(n, k, tau)))
    return tau, {**options, "tau": Integer(tau), "parameters": parameters}


def guess_and_decode(
    structure: Structure, decoder: ReedSolomonDecoder, word: Word
) -> Iterator[Word]:
    """Yield the codewords within the decoder's radius, by trying every value of the unknowns."""
    field, points, rank = structure.field, structure.points, structure.space.rank
    twists = [
        vector(field, [x * v for x, v in zip(points.evaluate(W), structure.multipliers)])
        for W in structure.twist_polynomials
    ]
    received = vector(field, word)
    guesses = product(*(elements_in_order(field) for _ in range(rank)))
    for y in with_progress(guesses, "guessing the twist", field.order() ** rank):
        twist = sum((c * w for c, w in zip(y, twists)), received.parent().zero())
        for found in decoder.near((received - twist).list()):
            candidate = [a + b for a, b in zip(found, twist.list())]
            if encoding.is_codeword(structure, candidate):
                yield candidate
