"""Twisted codes with appended coordinates."""

from __future__ import annotations

from typing import Any

from ..algebra.functions import Functions
from ..algebra.matrices import Dense
from ..algebra.subfields import Embedding
from ..algebra.words import Word
from ..support import inputs
from ..support.compat import Code, Element, Matrix
from ..support.costs import Limit
from ..support.portable import stored_call
from .structured import StructuredCode


class ExtendedTwistedReedSolomonCode(StructuredCode):
    r"""A twisted code followed by `s` linear forms in the message `(f_0, \dots, f_{k-1})`.

    INPUT:

    - ``code`` -- a twisted or polynomial code, or an extended one to extend further
    - ``columns`` -- the `k \times s` matrix that is appended to its generator matrix, or a
      single column as a list of `k` elements

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode
        sage: C = TwistedReedSolomonCode(GF(7), 3, 1, 0, 2).extend([0, 0, 1]); C
        [8, 3] extension of the [7, 3] twisted Reed-Solomon code over GF(7)
        with twists (1,) and hooks (0,)
        sage: C.appended_columns().transpose()
        [0 0 1]
    """

    def __init__(self, code: Code, columns: Any) -> None:
        if not isinstance(code, StructuredCode):
            raise TypeError(
                f"code must be a TwistedReedSolomonCode or a polynomial code, but is {code!r}"
            )
        structure = code._structure
        rows = inputs.matrix_rows("columns", columns, column=True)
        if len(rows) != structure.k or not rows[0]:
            raise ValueError(
                f"columns must have k = {structure.k} rows and at least one column, but is "
                f"{len(rows)} x {len(rows[0]) if rows else 0}"
            )
        rows = [
            inputs.elements(f"columns[{i}]", row, structure.field) for i, row in enumerate(rows)
        ]
        again = isinstance(code, ExtendedTwistedReedSolomonCode)
        self._twisted_code: Code = code.twisted_code() if again else code
        super().__init__(structure.extended(list(zip(*rows))))

    def _columns(self) -> tuple[tuple[Element, ...], ...]:
        return self._structure.appended[self._twisted_code.length() - self.length() :]

    def _functions(self) -> Functions:
        return self._twisted_code._functions()

    def _has_twisted_functions(self) -> bool:
        return self._twisted_code._has_twisted_functions()

    def _scaled(self, factors: Word, max_cost: Limit) -> Code:
        n = self._twisted_code.length()
        columns = ([x * c for x in column] for column, c in zip(self._columns(), factors[n:]))
        return self._twisted_code._scaled(factors[:n], max_cost).extend(list(zip(*columns)))

    def _embedded(self, embedding: Embedding, max_cost: Limit) -> Code:
        columns = map(embedding.images, self._columns())
        return self._twisted_code._embedded(embedding, max_cost).extend(list(zip(*columns)))

    def _with_same_functions(self, removed: set[int]) -> Code | None:
        n = self._twisted_code.length()
        if (code := self._twisted_code._with_same_functions(removed & set(range(n)))) is None:
            return None
        columns = [column for j, column in enumerate(self._columns(), n) if j not in removed]
        return code.extend(list(zip(*columns))) if columns else code

    def __reduce__(self) -> tuple[Any, ...]:
        rows = tuple(zip(*self._columns()))
        return stored_call(ExtendedTwistedReedSolomonCode, self._twisted_code, rows)

    def _repr_(self) -> str:
        return f"[{self.length()}, {self.dimension()}] extension of the {self._twisted_code}"

    def _latex_(self) -> str:
        size = f"[{self.length()}, {self.dimension()}]"
        return rf"{size} \textnormal{{ extension of the }} {self._twisted_code._latex_()}"

    def twisted_code(self) -> Code:
        """Return the code without the appended coordinates."""
        return self._twisted_code

    def original_code(self) -> Code:
        """Return the code without its last coordinate, which undoes ``extended_code()``."""
        return self.punctured([self.length() - 1])

    def appended_columns(self) -> Matrix:
        r"""Return the `k \times s` matrix of the appended columns."""
        return Dense.from_rows(self.base_field(), self._columns(), self.dimension()).T.in_sage
