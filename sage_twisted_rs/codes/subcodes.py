"""Subfield subcodes and trace codes."""

from __future__ import annotations

from typing import Any

from sage.misc.latex import latex

from ..algebra.generators import check_matrix, generator_of
from ..algebra.matrices import Dense
from ..algebra.prices import prices
from ..algebra.structure import structure_of
from ..algebra.subfields import Embedding
from ..algebra.words import Word
from ..decoders.supercode import SUBCODE_DECODERS
from ..duality.parity_checks import checks_of
from ..support import inputs
from ..support.compat import Code, Element, Field
from ..support.costs import MAX_COST, Limit
from ..support.inputs import field_name
from ..support.portable import stored_call
from ..support.standard_fields import standard_field
from .plain import PlainCode, plain_code
from .structured import StructuredCode


class SubfieldSubcode(PlainCode):
    """What :func:`~sage_twisted_rs.subfield_subcode` makes of a structured code.

    Its scaled, shortened and punctured codes decode through the supercode too.
    """

    _decoders = SUBCODE_DECODERS

    def __init__(
        self, generator: Dense, supercode: Code, embedding: Embedding, whole: bool
    ) -> None:
        # A punctured code need not be the whole subcode of its supercode.
        self._supercode, self._embedding, self._whole = supercode, embedding, whole
        super().__init__(generator)
        for name in set(SUBCODE_DECODERS).difference(supercode.decoders_available()):
            del self._registered_decoders[name]

    def supercode(self) -> Code:
        """Return the structured code, over the larger field, that holds this one."""
        return self._supercode

    def __reduce__(self) -> tuple[Any, ...]:
        rows = None if self._whole else tuple(map(tuple, self._generator.rows()))
        embedding = self._embedding.subfield, self._embedding.image
        return stored_call(stored_subcode, self._supercode, *embedding, rows)

    def _repr_(self) -> str:
        return (
            f"[{self.length()}, {self.dimension()}] subcode over {field_name(self.base_field())} "
            f"of the {self._supercode}"
        )

    def _latex_(self) -> str:
        return (
            rf"[{self.length()}, {self.dimension()}] \textnormal{{ subcode over }} "
            rf"{latex(self.base_field())} \textnormal{{ of the }} {self._supercode._latex_()}"
        )

    def _scaled(self, factors: Word, max_cost: Limit) -> Code:
        lifted = self._embedding.images(factors)
        plain, supercode = super()._scaled(factors, max_cost), self._supercode.scaled(lifted)
        return _inside(plain, supercode, self._embedding, self._whole)

    def _embedded(self, embedding: Embedding, max_cost: Limit) -> Code:
        """The supercode moves too, to the least field that holds its own and the new one."""
        field, top = embedding.field, self._embedding.field
        if top.degree() % field.degree():
            top = standard_field(top.characteristic() ** top.degree().lcm(field.degree()))
        raised = Embedding.checked(top, self._embedding.field)
        inside, wanted = Embedding.checked(top, field), raised(self._embedding.image)
        while inside(embedding.image) != wanted:
            inside = Embedding(field, inside.image ** field.characteristic())
        plain, whole = super()._embedded(embedding, max_cost), self._whole and embedding.degree == 1
        return _inside(plain, self._supercode._embedded(raised, max_cost), inside, whole)

    def punctured(self, L: Any, *, max_cost: Limit = MAX_COST) -> Code:
        """Return the code without the positions ``L``, counted from 0."""
        removed, _ = self._remaining(L)
        plain = super().punctured(removed, max_cost=max_cost)
        supercode = self._supercode.punctured(removed, max_cost=max_cost)
        return _inside(plain, supercode, self._embedding, False)

    def shortened(self, L: Any, *, max_cost: Limit = MAX_COST) -> Code:
        """Return the code of the words that vanish on the positions ``L``, without them."""
        removed, _ = self._remaining(L)
        plain = super().shortened(removed, max_cost=max_cost)
        supercode = self._supercode.shortened(removed, max_cost=max_cost)
        return _inside(plain, supercode, self._embedding, self._whole)


def _inside(plain: Code, supercode: Code, embedding: Embedding, whole: bool) -> Code:
    if plain.dimension() and isinstance(supercode, StructuredCode):
        return SubfieldSubcode(generator_of(plain), supercode, embedding, whole)
    return plain


def _check_expansion(code: Code, rows: int, embedding: Embedding, max_cost: Limit) -> None:
    """Refuse to expand a matrix of so many rows, and to reduce it, if that costs too much."""
    n, price, rows = int(code.length()), prices(embedding.subfield), int(rows) * embedding.degree
    cost = 2 * price.reduced_matrix(rows, n) + price.matrix(max(0, n - rows), n)
    check_matrix(f"a {rows} x {n} matrix over the subfield", code, cost, max_cost)


def _subcode(code: Code, embedding: Embedding, max_cost: Limit) -> Code:
    _check_expansion(code, code.length() - code.dimension(), embedding, max_cost)
    basis = embedding.expanded(checks_of(code, max_cost)).reduced_kernel()
    return _inside(plain_code(basis), code, embedding, True)


def stored_subcode(supercode: Code, subfield: Field, image: Element, rows: Any) -> Code:
    """Return the code that a pickle stands for."""
    embedding = Embedding(subfield, image)
    if rows is None:
        return _subcode(supercode, embedding, None)
    return SubfieldSubcode(
        Dense.from_rows(subfield, rows, len(rows[0])), supercode, embedding, False
    )


def subfield_subcode(code: Code, subfield: Any, *, max_cost: Limit = MAX_COST) -> Code:
    """Return the code of the words of ``code`` whose entries all lie in ``subfield``.

    The subfield may be given by its order. It is embedded by Sage's coercion, or else as in Magma
    and GAP; see :doc:`/conventions`.

    If ``code`` is structured or is Sage's GRS code, the result decodes through it.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode, subfield_subcode
        sage: C = subfield_subcode(TwistedReedSolomonCode(GF(16), 13), GF(2))
        sage: C.dimension(), C.minimum_distance()
        (11, 4)
    """
    embedding = Embedding.checked(inputs.linear_code("code", code).base_field(), subfield)
    if not isinstance(code, StructuredCode) and (structure := structure_of(code)):
        code = StructuredCode._from_structure(structure)
    found = _subcode(code, embedding, max_cost)
    if not isinstance(code, SubfieldSubcode):
        return found
    image = code._embedding(embedding.image)
    return _inside(found, code.supercode(), Embedding(embedding.subfield, image), code._whole)


def trace_code(code: Code, subfield: Any, *, max_cost: Limit = MAX_COST) -> Code:
    """Return the code of the traces, entry by entry, of the words of ``code`` down to ``subfield``.

    By Delsarte's theorem it is the dual of the :func:`subfield_subcode` of the dual.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode, trace_code
        sage: trace_code(TwistedReedSolomonCode(GF(16), 2), 2).weight_distribution()
        [1, 0, 0, 0, 0, 0, 0, 0, 30, 0, 0, 0, 0, 0, 0, 0, 1]
    """
    embedding = Embedding.checked(inputs.linear_code("code", code).base_field(), subfield)
    _check_expansion(code, code.dimension(), embedding, max_cost)
    # The traces of the multiples of a word span what its coordinates in any basis span.
    return plain_code(embedding.expanded(generator_of(code, max_cost)))
