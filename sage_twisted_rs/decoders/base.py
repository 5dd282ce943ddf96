"""What all decoders share: Sage's protocol, input checks, equality and pickling."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy
from sage.coding.decoder import Decoder, DecodingError
from sage.rings.integer import Integer
from sage.structure.element import Matrix as SageMatrix
from sage.structure.element import Vector as SageVector

from ..algebra import encoding
from ..algebra.structure import Structure
from ..algebra.words import Word, distance, to_vector, word_to_vector
from ..support import inputs
from ..support.compat import Code, Vector, integer_map
from ..support.numbering import numbering
from ..support.portable import stored_call
from ..support.progress import with_progress
from .batches import checked_rows
from .kernel_decoding import KernelDecoder

Array = numpy.ndarray

GUARANTEED = frozenset({"hard-decision", "bounded-distance", "always-succeed"})
HEURISTIC = frozenset({"hard-decision", "bounded-distance", "might-fail", "not-always-closest"})


def nearest_first(structure: Structure, word: Word, codewords: Iterable[Word]) -> list[Word]:
    """Return the distinct codewords by distance, ties in an order that no method affects."""
    distinct = [list(c) for c in {tuple(c) for c in codewords}]
    if len(distinct) > 1:
        integer = integer_map(structure.field)
        distinct.sort(key=lambda c: (distance(c, word), list(map(integer, c))))
    return distinct


class WordDecoder(Decoder):
    """A decoder of any of our codes. A subclass implements ``_decode`` and ``_description``."""

    _decoder_type: set[str]

    def __init__(self, code: Code, /, **options: Any) -> None:
        inputs.linear_code("code", code)
        Decoder.__init__(self, code, code.ambient_space(), code._default_encoder_name)
        self._options = options

    def __reduce__(self) -> tuple[Any, ...]:
        return stored_call(type(self), self.code(), **self._options)

    def __eq__(self, other: Any) -> bool:
        return (
            type(self) is type(other)
            and self._options == other._options
            and self.connected_encoder() == other.connected_encoder()
        )

    def __hash__(self) -> int:
        return hash((type(self), self.code()))

    def _description(self) -> tuple[str, str]:
        """Return the name of the method and its promise."""
        raise NotImplementedError

    def _decode(self, word: Any, /) -> Word | None:
        raise NotImplementedError

    def _repr_(self) -> str:
        name, promise = self._description()
        return f"{name} decoder for {self.code()}, {promise}"

    def _latex_(self) -> str:
        name, promise = self._description()
        code = self.code()._latex_()
        return rf"\textnormal{{{name} decoder for }} {code} \textnormal{{, {promise}}}"

    def _instance_decoder_type(self) -> set[str]:
        return set(self._decoder_type)

    def _word(self, word: Any) -> Word:
        if isinstance(word, tuple) and len(word) == 2 and isinstance(word[0], SageVector):
            raise ValueError('a pair (word, erasure vector) needs the "ErrorErasure" decoder')
        return inputs.elements("the word", word, self._code.base_field(), self._code.length())

    def _input(self, r: Any) -> Any:
        """Return what ``_decode`` takes, for an input as the user gives it."""
        return self._word(r)

    def _failure(self) -> DecodingError:
        return DecodingError(f"no codeword is within distance {self.decoding_radius()} of the word")

    def decode_to_code(self, r: Any) -> Vector:
        """Return a codeword near ``r``, or raise Sage's ``DecodingError``."""
        codeword = self._decode(self._input(r))
        if codeword is None:
            raise self._failure()
        return word_to_vector(self._code.base_field(), codeword)

    def decode_to_message(self, r: Any) -> Vector:
        """Return the message of :meth:`decode_to_code`, for the connected encoder."""
        return self.connected_encoder().unencode_nocheck(self.decode_to_code(r))

    def _attempt(self, received: Any) -> Word | None:
        try:
            return self._decode(received)
        except DecodingError:
            return None

    def _checked_all(self, words: Any) -> list[Any]:
        rows = (
            list(words.rows()) if isinstance(words, SageMatrix) else inputs.as_list("words", words)
        )
        for i, row in enumerate(rows):
            try:
                rows[i] = self._input(row)
            except (TypeError, ValueError) as error:
                raise type(error)(f"in row {i} of words, {error}") from None
        return rows

    def _decode_all(self, received: list[Any]) -> Iterable[Word | None]:
        return map(self._attempt, with_progress(received, "words", len(received)))

    def decode_many(self, words: Any) -> list[Vector | None]:
        """Decode a list of words, or the rows of a matrix.

        The result has what :meth:`decode_to_code` gives for each, or ``None`` where that
        would raise ``DecodingError``. All words are checked before the first is decoded.

        EXAMPLES::

            sage: from sage_twisted_rs import TwistedReedSolomonCode
            sage: D = TwistedReedSolomonCode(GF(7), 3, 1, 0, 1).decoder()
            sage: D.decode_many([[0, 0, 0, 0, 0, 1, 1], [0, 0, 0, 0, 1, 1, 1]])
            [(0, 0, 0, 0, 0, 0, 0), None]
        """
        field, found = self._code.base_field(), self._decode_all(self._checked_all(words))
        return [None if c is None else word_to_vector(field, c) for c in found]

    def _decode_rows(
        self, rows: Array, wanted: Iterable[int], ok: Array, erasures: Array | None = None
    ) -> None:
        """Replace these rows by their codewords, and mark in ``ok`` whether they have one.

        With ``erasures``, each word is paired with its erased positions.
        """
        numbers = numbering(self._code.base_field())
        for i in with_progress(wanted, "words", len(rows)):
            received: Any = numbers.elements(rows[i].tolist())
            if erasures is not None:
                received = received, tuple(numpy.flatnonzero(erasures[i]).tolist())
            codeword = self._attempt(received)
            ok[i] = codeword is not None
            if codeword is not None:
                rows[i] = numpy.fromiter(map(int, numbers.integers(codeword)), rows.dtype)

    def _decode_array(self, rows: Array) -> tuple[Array, Array]:
        codewords, ok = rows.copy(), numpy.zeros(len(rows), bool)
        self._decode_rows(codewords, range(len(rows)), ok)
        return codewords, ok

    def decode_array(self, array: Any) -> tuple[Array, Array]:
        """Decode the rows of a NumPy array, in which elements are numbered as by ``from_integer``.

        Return the array of codewords, and a Boolean array that tells which rows were decoded.
        The others come back as they were. The answers are those of :meth:`decode_to_code`.

        EXAMPLES::

            sage: from sage_twisted_rs import TwistedReedSolomonCode
            sage: import numpy
            sage: D = TwistedReedSolomonCode(GF(7), 3, 1, 0, 1).decoder()
            sage: words = numpy.array([[0, 0, 0, 0, 0, 1, 1], [0, 0, 0, 0, 1, 1, 1]])
            sage: codewords, ok = D.decode_array(words)
            sage: codewords.tolist(), ok.tolist()
            ([[0, 0, 0, 0, 0, 0, 0], [0, 0, 0, 0, 1, 1, 1]], [True, False])
        """
        code = self._code
        return self._decode_array(checked_rows("array", array, code.base_field(), code.length()))


class TwistedDecoder(WordDecoder):
    """A decoder of a structured code. A subclass also sets ``_radius``."""

    _radius: int

    def __init__(self, code: Code, /, **options: Any) -> None:
        if not isinstance(getattr(code, "_structure", None), Structure):
            raise ValueError(f"code must be a twisted Reed-Solomon code, but is {code!r}")
        super().__init__(code, **options)
        self._structure: Structure = code._structure

    def _kernel_decoder(self) -> KernelDecoder | None:
        """Return what ``_decode`` runs in the kernel. A guarantee may need more than that."""
        return None

    def _sure_radius(self) -> int:
        """Return the distance up to which a nearest codeword is guaranteed, or -1."""
        return self._radius if "always-succeed" in self._decoder_type else -1

    def _kernel_for_batches(self) -> KernelDecoder | None:
        return None if self._structure.appended else self._kernel_decoder()

    def _decode_array(self, rows: Array) -> tuple[Array, Array]:
        if not (kernel := self._kernel_for_batches()):
            return super()._decode_array(rows)
        codewords, degrees, distances = kernel.decode_rows(rows)
        codewords, ok = codewords.astype(rows.dtype, copy=False), distances <= kernel.radius
        if not kernel.complete:
            in_doubt = numpy.flatnonzero((degrees <= self._sure_radius()) & (degrees != distances))
            codewords[in_doubt] = rows[in_doubt]
            self._decode_rows(codewords, in_doubt.tolist(), ok)
        return codewords, ok

    def _decode_all(self, received: list[Any]) -> Iterable[Word | None]:
        if not (kernel := self._kernel_for_batches()):
            return super()._decode_all(received)
        rows = kernel.link.table(received, self._structure.n)
        codewords, ok = self._decode_array(rows)
        found = zip(received, rows, codewords, ok)
        return (
            kernel.corrected(word, old, new) if good else None for word, old, new, good in found
        )

    def _failure(self) -> DecodingError:
        if "might-fail" in self._decoder_type:
            return DecodingError(
                f"Algorithm 1 found no codeword; it corrects most patterns of up to "
                f"{self._radius} errors, so this does not prove that none is near"
            )
        return super()._failure()

    def decoding_radius(self) -> Integer:
        """Return the number of errors that the decoder's promise is about."""
        return Integer(self._radius)


class ListDecoder(TwistedDecoder):
    """A subclass implements ``_codewords``, which gives all within the radius in any order."""

    _decoder_type = set(GUARANTEED)

    def _codewords(self, word: Word) -> Iterable[Word]:
        raise NotImplementedError

    def _list(self, word: Word) -> list[Word]:
        return nearest_first(self._structure, word, self._codewords(word))

    def _decode(self, word: Word) -> Word | None:
        return next(iter(self._list(word)), None)

    def _sure_list(self, word: Word) -> list[Word]:
        """Return the codewords within ``_sure_radius``, nearest first."""
        return self._list(word)

    def decode_to_list(self, r: Any) -> list[Vector]:
        """Return every codeword within :meth:`decoding_radius` of ``r``, nearest first."""
        return [to_vector(self._structure.field, c) for c in self._list(self._word(r))]


class PointListDecoder(ListDecoder):
    """A subclass implements ``_on_points``, which lists in the code without appended columns."""

    def __init__(self, code: Code, /, **options: Any) -> None:
        super().__init__(code, **options)
        if not self._structure.points_suffice:
            raise ValueError(
                f"this decoder needs more than k points, which determine a codeword, and the "
                f'{code} lacks them; use the "Auto" decoder'
            )

    def _on_points(self, word: Word) -> Iterable[Word]:
        raise NotImplementedError

    def _codewords(self, word: Word) -> Iterable[Word]:
        structure = self._structure
        near = self._on_points(structure.in_order(word)[: structure.n])
        found = (encoding.completed(structure, c, word) for c in near)
        return (c for c in found if distance(c, word) <= self._radius)
