"""The two encoders of structured codes: from a vector, and from a polynomial."""

from __future__ import annotations

from typing import Any

from sage.coding.encoder import Encoder, EncodingError
from sage.rings.polynomial.polynomial_element import Polynomial as SagePolynomial
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..algebra import encoding
from ..algebra.functions import Functions, checked_function
from ..algebra.generators import sage_generator_of
from ..algebra.sparse import row_sum
from ..algebra.structure import Structure
from ..algebra.words import to_vector, word_to_vector
from ..support import inputs
from ..support.compat import Code, Element, Matrix, Polynomial, Vector
from ..support.costs import MAX_COST, Limit
from ..support.portable import stored_call


class _EvaluationEncoder(Encoder):
    _style: str

    def __init__(self, code: Code) -> None:
        if not isinstance(getattr(code, "_structure", None), Structure):
            raise ValueError(f"code must be a twisted Reed-Solomon code, but is {code!r}")
        super().__init__(code)
        self._structure = code._structure

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.code(),)

    def __eq__(self, other: Any) -> bool:
        # Equal codes may still encode a message differently.
        return type(self) is type(other) and self._structure.has_data_of(other._structure)

    def __hash__(self) -> int:
        return hash((self._style, self.code()))

    def _repr_(self) -> str:
        return f"Evaluation {self._style} encoder for {self.code()}"

    def _latex_(self) -> str:
        return rf"\textnormal{{Evaluation {self._style} encoder for }} {self.code()._latex_()}"

    def generator_matrix(self, *, max_cost: Limit = MAX_COST) -> Matrix:
        """Return the matrix of Proposition 2 of [BPR2022]_, with the multipliers."""
        return sage_generator_of(self.code(), max_cost)

    def _encode(self, message: list[Element]) -> Vector:
        return to_vector(self._structure.field, encoding.encode(self._structure, message))

    def _word(self, word: Any) -> list[Element]:
        return inputs.elements("the word", word, self._structure.field, self._structure.length)

    def unencode(self, c: Any, nocheck: bool = False) -> Any:
        """Return the message of the codeword ``c``."""
        word = self._word(c)
        if not nocheck and not encoding.is_codeword(self._structure, word):
            raise EncodingError("the word is not in the code; decode_to_message corrects errors")
        return self.unencode_nocheck(word_to_vector(self._structure.field, word))


class EvaluationVectorEncoder(_EvaluationEncoder):
    r"""Encodes the factors of the basis polynomials, in a twisted code `(f_0, \dots, f_{k-1})`.

    This is the default encoder, ``"EvaluationVector"``. It is also called ``"GeneratorMatrix"``.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode
        sage: C = TwistedReedSolomonCode(range(6), 2, 1, 0, 3, field=GF(7))
        sage: C.encode([1, 2])
        (1, 6, 3, 6, 1, 2)
        sage: C.unencode(_)
        (1, 2)
    """

    _style = "vector"

    def encode(self, word: Any) -> Vector:
        """Return the codeword of a message of length k."""
        if isinstance(word, SagePolynomial):
            raise TypeError('a polynomial has its own encoder: C.encode(f, "EvaluationPolynomial")')
        structure = self._structure
        return self._encode(inputs.elements("the message", word, structure.field, structure.k))

    def unencode_nocheck(self, c: Any) -> Vector:
        """Return the message of ``c``, which is taken to be a codeword."""
        return to_vector(self._structure.field, encoding.unencode(self._structure, self._word(c)))


class EvaluationPolynomialEncoder(_EvaluationEncoder):
    """Encodes a combination of the basis polynomials, twist terms included, by evaluating it.

    Its name is ``"EvaluationPolynomial"``. The messages lie in ``polynomial_ring``, by default
    the ring in ``x``, or in its fraction field if the code has rational functions.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode
        sage: C = TwistedReedSolomonCode(range(6), 2, 1, 0, 3, field=GF(7))
        sage: x = polygen(GF(7))
        sage: C.encode(3*x^2 + 2*x + 1, "EvaluationPolynomial")
        (1, 6, 3, 6, 1, 2)
        sage: C.unencode(_, "EvaluationPolynomial")
        3*x^2 + 2*x + 1
    """

    _style = "polynomial"

    def __init__(self, code: Code, polynomial_ring: Any = None) -> None:
        super().__init__(code)
        field = self._structure.field
        ring = PolynomialRing(field, "x") if polynomial_ring is None else polynomial_ring
        if not isinstance(ring, PolynomialRing_commutative) or ring.base_ring() is not field:
            raise ValueError(
                f"polynomial_ring must be a ring in one variable over the {field}, but is {ring!r}"
            )
        self._ring = ring
        # A twisted polynomial starts with its message; any other has to be solved for it.
        self._functions = None if code._has_twisted_functions() else code._functions()
        self._space = self._functions.space(ring) if self._functions else ring

    def __reduce__(self) -> tuple[Any, ...]:
        return stored_call(type(self), self.code(), self._ring)

    def __eq__(self, other: Any) -> bool:
        return super().__eq__(other) and (self._ring, self._functions) == (
            other._ring,
            other._functions,
        )

    __hash__ = _EvaluationEncoder.__hash__

    def message_space(self) -> Any:
        """Return the polynomial ring, of which the code's polynomials are a subspace."""
        return self._space

    def _solved(self, functions: Functions, word: Any) -> list[Element]:
        if functions.solver.rank < len(functions.rows):
            raise ValueError(
                "a polynomial does not determine a codeword, as some codewords are zero at all "
                "points; encode a vector instead"
            )
        message = functions.factors(checked_function("the polynomial", word, functions.field))
        if message is None:
            raise ValueError(
                f"the polynomial {word} is no combination of the code's; see basis_polynomials()"
            )
        return message

    def encode(self, word: Any) -> Vector:
        """Return the codeword of a polynomial, or of the list of its coefficients."""
        if self._functions:
            return self._encode(self._solved(self._functions, word))
        space = self._structure.space
        if isinstance(word, SagePolynomial):
            word = word.list()
        entries = inputs.as_list("the polynomial", word, scalar=True)
        f = inputs.elements("the polynomial's coefficient", entries, space.field)
        f += [space.field.zero()] * (space.n - len(f))
        expected = space.coefficients(f[: space.k]) + [0] * (len(f) - space.n)
        for degree, (given, due) in enumerate(zip(f, expected)):
            if given != due:
                raise ValueError(
                    f"the polynomial is not in the twisted space: its coefficient of degree "
                    f"{degree} is {given}, where those of degree below {space.k} call for {due}; "
                    f"see basis_polynomials()"
                )
        return self._encode(f[: space.k])

    def unencode_nocheck(self, c: Any) -> Polynomial:
        """Return the polynomial of ``c``, which is taken to be a codeword."""
        message = encoding.unencode(self._structure, self._word(c))
        if self._functions:
            numerator = row_sum(zip(message, self._functions.numerators))
            return self._functions.in_sage(numerator, self._space)
        return self.message_space()(self._structure.space.coefficients(message))
