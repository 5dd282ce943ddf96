"""The decoders of a subfield subcode, which run those of the code that it came from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from sage.coding.decoder import DecodingError
from sage.rings.integer import Integer

from ..algebra.matrices import Dense
from ..algebra.words import Word, to_vector
from ..support.compat import Code, Vector
from ..support.costs import MAX_COST
from ..support.portable import stored_call
from .base import ListDecoder, WordDecoder
from .error_erasure import ErasureDecoder, pair_space


class SupercodeDecoder(WordDecoder):
    """Runs the supercode's decoder of the same name, and keeps what lies in the subcode.

    It has that decoder's options, radius and promise. If the nearest codeword of the supercode is
    not in the subcode, a complete decoder goes on through its list.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode, subfield_subcode
        sage: C = subfield_subcode(TwistedReedSolomonCode(GF(16), 11), GF(2))
        sage: C.decoder().decoding_radius()
        2
        sage: C.decode_to_code([1, 1] + [0]*14).is_zero()
        True
    """

    _name: str
    _decoder_type = {"hard-decision", "bounded-distance", "dynamic"}

    def __init__(self, code: Code, /, *arguments: Any, **options: Any) -> None:
        super().__init__(code, **options)
        # A subcode is often long, so it gets the limit of other work rather than of a default.
        options = {"max_cost": MAX_COST, **options}
        self._arguments, self._embedding = arguments, code._embedding
        self._inner = code.supercode().decoder(self._name, *arguments, **options)
        self._decoder_type = set(self._inner.decoder_type())

    def __reduce__(self) -> tuple[Any, ...]:
        return stored_call(type(self), self.code(), *self._arguments, **self._options)

    def __eq__(self, other: Any) -> bool:
        return super().__eq__(other) and self._inner == other._inner

    __hash__ = WordDecoder.__hash__

    def _description(self) -> tuple[str, str]:
        name, promise = self._inner._description()
        return name, f"{promise} through the supercode"

    def decoding_radius(self) -> Integer:
        """Return the radius of the supercode's decoder."""
        return self._inner.decoding_radius()

    def _failure(self) -> DecodingError:
        return self._inner._failure()

    def _lifted(self, word: Word) -> Word:
        return list(self._embedding.images(word))

    def _members(self, codewords: Iterable[Word]) -> Iterator[Word]:
        for codeword in codewords:
            row = self._embedding.lowered(Dense.from_row(self._embedding.field, codeword))
            if row is not None and row.row(0) in self._code:
                yield row.row(0)

    def _decode(self, word: Word) -> Word | None:
        inner, lifted = self._inner, self._lifted(word)
        if (found := inner._decode(lifted)) is None:
            return None
        member = next(self._members([found]), None)
        if member is None and isinstance(inner, ListDecoder):
            return next(self._members(inner._sure_list(lifted)), None)
        return member


class SupercodeListDecoder(SupercodeDecoder):
    def decode_to_list(self, r: Any) -> list[Vector]:
        """Return every codeword within :meth:`decoding_radius` of ``r``, nearest first."""
        found = self._members(self._inner._list(self._lifted(self._word(r))))
        return [to_vector(self._code.base_field(), codeword) for codeword in found]


# Sage's tables and pickles take a class for each name.


class SubcodeAutoDecoder(SupercodeListDecoder):
    _name = "Auto"

    def guaranteed_radius(self) -> Integer:
        """Return the number of errors up to which a nearest codeword is always found."""
        return self._inner.guaranteed_radius()


class SubcodeBruteForceDecoder(SupercodeListDecoder):
    _name = "BruteForce"


class SubcodeGuruswamiSudanDecoder(SupercodeListDecoder):
    _name = "GuruswamiSudan"


class SubcodeKeyEquationDecoder(SupercodeDecoder):
    _name = "KeyEquation"


class SubcodePencilDecoder(SupercodeListDecoder):
    _name = "Pencil"


class SubcodeErrorErasureDecoder(ErasureDecoder, SupercodeDecoder):
    """It fails where the supercode has another codeword that fits as well, or better."""

    _name = "ErrorErasure"

    def __init__(self, code: Code, /, **options: Any) -> None:
        super().__init__(code, **options)
        self._input_space = pair_space(code)
        self._decoder_type = self._decoder_type - {"always-succeed"} | {"might-fail"}

    def _description(self) -> tuple[str, str]:
        return "Error-erasure", "keeps the best fit in the supercode if it is a codeword"

    def decoding_radius(self, number_erasures: int = 0) -> Integer:
        """Return the radius of the supercode's decoder, beside so many erasures."""
        return self._inner.decoding_radius(number_erasures)

    def _failure(self) -> DecodingError:
        return DecodingError("the word of the supercode that fits best is not in the subcode")

    def _decode(self, pair: Any) -> Word | None:
        word, erased = pair
        return next(self._members([self._inner._decode((self._lifted(word), erased))]), None)


SUBCODE_DECODERS = {
    kind._name: kind
    for kind in (
        SubcodeAutoDecoder,
        SubcodeBruteForceDecoder,
        SubcodeErrorErasureDecoder,
        SubcodeGuruswamiSudanDecoder,
        SubcodeKeyEquationDecoder,
        SubcodePencilDecoder,
    )
}
