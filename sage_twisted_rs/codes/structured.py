"""What all codes with points and polynomials share. The work is done in other modules."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar

from sage.rings.integer import Integer

from ..algebra.functions import Functions
from ..algebra.generators import check_matrix
from ..algebra.matrices import Dense
from ..algebra.presentation import Presentation, presenting_cost
from ..algebra.structure import Structure
from ..algebra.subfields import Embedding
from ..algebra.words import Word
from ..decoders.auto import AutoDecoder
from ..decoders.brute_force import BruteForceDecoder
from ..decoders.error_erasure import ErrorErasureDecoder
from ..decoders.guruswami_sudan import GuruswamiSudanDecoder
from ..decoders.key_equation import KeyEquationDecoder
from ..decoders.pencil import PencilDecoder
from ..duality.forms import Form, InnerProduct
from ..duality.parity_checks import dual_cost, dual_structure
from ..support.compat import Code
from ..support.costs import MAX_COST, Limit
from .encoders import EvaluationPolynomialEncoder, EvaluationVectorEncoder
from .exact import ExactCode
from .plain import ZeroCode, plain_code

ENCODERS = {
    "EvaluationVector": EvaluationVectorEncoder,
    "EvaluationPolynomial": EvaluationPolynomialEncoder,
    "GeneratorMatrix": EvaluationVectorEncoder,  # the name in Sage's plain codes
}
DECODERS = {
    "Auto": AutoDecoder,
    "BruteForce": BruteForceDecoder,
    "ErrorErasure": ErrorErasureDecoder,
    "GuruswamiSudan": GuruswamiSudanDecoder,
    "KeyEquation": KeyEquationDecoder,
    "Pencil": PencilDecoder,
}


class StructuredCode(ExactCode):
    """The methods that twisted, extended and polynomial codes share."""

    _encoders = ENCODERS
    _decoders = DECODERS

    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        super().__init__(structure.field, structure.length, structure.k)
        if not structure.points_suffice:
            del self._registered_decoders["BruteForce"], self._registered_decoders["GuruswamiSudan"]

    def _spanned_by(self, M: Dense) -> Code:
        return plain_code(M)

    # The subclasses import this module, so ``codes/__init__.py`` fills in these two.
    _from_structure: ClassVar[Callable[[Structure], Code]]
    _extension: ClassVar[Callable[[Code, Any], Code]]

    def _functions(self) -> Functions:
        """Return the functions whose values are the rows, as the user knows them."""
        return Functions.polynomials(self.base_field(), self._structure.space.basis())

    def _has_twisted_functions(self) -> bool:
        return True

    def _scaled(self, factors: Word, max_cost: Limit) -> Code:
        return StructuredCode._from_structure(self._structure.scaled(factors))

    def _embedded(self, embedding: Embedding, max_cost: Limit) -> Code:
        mapped = self._structure.mapped(embedding.field, embedding.images)
        return StructuredCode._from_structure(mapped)

    def _with_same_functions(self, removed: set[int]) -> Code | None:
        """Return the punctured code, if it can keep the functions and the messages."""
        structure = self._structure.punctured(removed)
        return structure and StructuredCode._from_structure(structure)

    def twist_rank(self) -> Integer:
        """Return the number of unknowns in decoding.

        It is the dimension of the polynomials modulo those of degree below k, and for a twisted
        code the rank of its twist matrix. Appended columns do not count.
        """
        return Integer(self._structure.space.rank)

    def _derived(
        self, work: str, change: Callable[[Presentation], Presentation], max_cost: Limit
    ) -> Code:
        check_matrix(work, self, 2 * presenting_cost(self._structure), max_cost)
        result = change(Presentation.of(self._structure))
        if not result.dimension:
            return ZeroCode(self.base_field(), len(result.order))
        return StructuredCode._from_structure(result.structure(max_cost))

    def _keeps_a_point(self, removed: set[int]) -> bool:
        return not removed.issuperset(self._structure.order[: self._structure.n])

    def dual_code(
        self, inner_product: InnerProduct = "euclidean", *, max_cost: Limit = MAX_COST
    ) -> Code:
        r"""Return the exact dual, as a structured code on the same points.

        With no appended columns it has the same twist rank, and for all but about one code in q
        the dual of a twisted code is twisted. On a multiplicative subgroup it has the parameters
        `(k - h, n - k - t, -\eta)` of Theorem 21, and so it has with the point 0 under the
        condition of Remark 24. For another ``inner_product``, as in
        :func:`~sage_twisted_rs.dual_code`, the points and all else are conjugated.

        EXAMPLES::

            sage: from sage_twisted_rs import TwistedReedSolomonCode, roth_lempel_code
            sage: TwistedReedSolomonCode(range(1, 11), 4, 2, 1, 5, field=GF(11)).dual_code()
            [10, 6] twisted Reed-Solomon code over GF(11) with twists (3,) and hooks (4,)
            sage: roth_lempel_code(GF(16), 5, 0).dual_code().decoder().decoding_radius()
            2
        """
        power = Form.checked(self, inner_product).inverse_power

        def compute() -> Code:
            if self.dimension() == self.length():
                return ZeroCode(self.base_field(), self.length())
            check_matrix("the dual", self, dual_cost(self._structure), max_cost)
            dual = dual_structure(self._structure, max_cost)
            return StructuredCode._from_structure(dual.conjugated(power) if power > 1 else dual)

        return self._remember(("dual", power), compute)

    def punctured(self, L: Any, *, max_cost: Limit = MAX_COST) -> Code:
        """Return the code without the positions ``L``, counted from 0.

        It keeps its polynomials and messages if their degree fits the shorter length.

        EXAMPLES::

            sage: from sage_twisted_rs import TwistedReedSolomonCode
            sage: C = TwistedReedSolomonCode(GF(11), 3, 6, 0, 2)
            sage: C.punctured([0, 1])
            [9, 3] twisted Reed-Solomon code over GF(11) with twists (6,) and hooks (0,)
            sage: C.punctured([0, 1, 2]).twist_rank()
            1
        """
        removed, _ = self._remaining(L)
        if (code := self._with_same_functions(removed)) is not None:
            return code
        if not self._keeps_a_point(removed):
            return super().punctured(removed, max_cost=max_cost)
        return self._derived("puncturing", lambda code: code.punctured(removed), max_cost)

    def shortened(self, L: Any, *, max_cost: Limit = MAX_COST) -> Code:
        """Return the code of the words that vanish on the positions ``L``, without them.

        EXAMPLES::

            sage: from sage_twisted_rs import TwistedReedSolomonCode
            sage: TwistedReedSolomonCode(GF(11), 4, 1, 3, 2).shortened([1])
            [10, 3] twisted Reed-Solomon code over GF(11) with twists (1,) and hooks (2,)
        """
        removed, _ = self._remaining(L)
        if not self._keeps_a_point(removed):
            return super().shortened(removed, max_cost=max_cost)
        return self._derived("shortening", lambda code: code.shortened(removed), max_cost)

    def extend(self, columns: Any) -> Code:
        r"""Return the code whose generator matrix has the `k \times s` matrix ``columns`` appended.

        EXAMPLES::

            sage: from sage_twisted_rs import TwistedReedSolomonCode
            sage: C = TwistedReedSolomonCode(GF(7), 3, 1, 0, 2).extend([[1, 0], [0, 0], [0, 1]])
            sage: C.encode([4, 5, 6])[-2:]
            (4, 6)
        """
        return StructuredCode._extension(self, columns)

    def extend_at_infinity(self) -> Code:
        r"""Return the code with one more coordinate: the coefficient of the highest degree.

        This is `f(\infty)` of Remark 16. Twists with coefficient zero do not count, so for a
        Reed--Solomon code it is `f_{k-1}`.

        EXAMPLES::

            sage: from sage_twisted_rs import plus_twisted_code
            sage: plus_twisted_code(GF(16), 8, 4).extend_at_infinity().is_mds()
            True
        """
        return self.extend(self._functions().at_infinity())

    def extended_code(self, *, max_cost: Limit = MAX_COST) -> Code:
        """Return the code with one more coordinate, which makes the sum of each word zero."""
        code = self.extend(self._negated_sums(max_cost).elements())
        # The names in Sage's extended codes.
        code.add_decoder("OriginalDecoder", AutoDecoder)
        code.add_encoder("ExtendedMatrix", EvaluationVectorEncoder)
        return code
