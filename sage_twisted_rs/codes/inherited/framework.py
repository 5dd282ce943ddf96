"""Encoders, decoders, words and matrices: the part of Sage's protocol that all the rest uses."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator
from copy import copy
from operator import mul
from typing import Any

from sage.coding.linear_code import AbstractLinearCode
from sage.combinat.permutation import Permutation
from sage.modules.finite_submodule_iter import FiniteFieldsubspace_iterator
from sage.rings.integer import Integer
from sage.structure.element import Vector as SageVector

from ...algebra import encoding
from ...algebra.generators import check_matrix, generator_of, reducible_generator_of
from ...algebra.matrices import Dense
from ...algebra.prices import prices
from ...algebra.structure import structure_of
from ...algebra.words import to_vector
from ...decoders.generic import GENERIC_DECODERS
from ...decoders.nearest import NearestCodewordDecoder
from ...duality.parity_checks import checks_of
from ...support import inputs
from ...support.compat import Code, Element, Field, Matrix, Vector
from ...support.costs import MAX_COST, Limit, word_count
from .encoders import SystematicEncoder

SAGE_ITERATES_BELOW = 2**31  # its iterator over a vector space counts each coefficient in a C int


class Framework(AbstractLinearCode):
    """A subclass lists its encoders and decoders, the default first, and gives ``_spanned_by``."""

    _encoders: dict[str, Any]
    _decoders: dict[str, Any]

    def __init__(self, field: Field, length: int, dimension: int) -> None:
        self._results: dict[Any, Any] = {}
        self._dimension = Integer(dimension)
        # Each code has its own tables, because Sage writes its generic classes into them.
        self._registered_encoders, self._registered_decoders = (
            dict(self._encoders),
            dict(self._decoders),
        )
        defaults = next(iter(self._encoders)), next(iter(self._decoders))
        AbstractLinearCode.__init__(self, field, Integer(length), *defaults)
        self._registered_encoders["Systematic"] = SystematicEncoder
        self._registered_decoders.update(GENERIC_DECODERS, Nearest=NearestCodewordDecoder)

    def _remember(self, key: Any, compute: Callable[[], Any]) -> Any:
        if key not in self._results:
            self._results[key] = compute()
        return self._results[key]

    def _spanned_by(self, M: Dense) -> Code:
        """Return the plain code that the rows of ``M`` span."""
        raise NotImplementedError

    # Encoders and decoders

    def _coder(self, role: str, table: dict[str, Any], name: Any, args: Any, kwargs: Any) -> Any:
        kind = table[inputs.choice(f"the {role}", name, sorted(table))]

        def build() -> Any:
            try:
                return kind(self, *args, **kwargs)
            except TypeError as error:  # Sage would replace it by a generic message
                options = ", ".join(list(inspect.signature(kind.__init__).parameters)[2:])
                raise ValueError(
                    f"bad options for the {name!r} {role}, which takes {options or 'none'}: {error}"
                ) from error

        key = (role, name, *((k, type(x), x) for k, x in (*enumerate(args), *kwargs.items())))
        try:
            hash(key)
        except TypeError:
            return build()
        return self._remember(key, build)

    def encoder(self, encoder_name: str | None = None, *args: Any, **kwargs: Any) -> Any:
        """Return the encoder of this name, with the given options."""
        name = self._default_encoder_name if encoder_name is None else encoder_name
        return self._coder("encoder", self._registered_encoders, name, args, kwargs)

    def decoder(self, decoder_name: str | None = None, *args: Any, **kwargs: Any) -> Any:
        """Return the decoder of this name, by default ``"Auto"``, with the given options."""
        name = self._default_decoder_name if decoder_name is None else decoder_name
        if decoder_name is None and (args or "maximum_error_weight" in kwargs):
            name = "Syndrome"  # the default of Sage's class, whose option this is
        return self._coder("decoder", self._registered_decoders, name, args, kwargs)

    @staticmethod
    def _register(role: str, table: dict[str, Any], name: str, kind: Any) -> None:
        if not isinstance(name, str) or not callable(kind):
            raise TypeError(f"give a name and the class of the {role}, not {name!r} and {kind!r}")
        if name in table:
            raise ValueError(f"the name {name!r} is already that of another {role}")
        table[name] = kind

    def add_encoder(self, name: str, encoder: Any) -> None:
        """Give this code, and no other, one more encoder."""
        self._register("encoder", self._registered_encoders, name, encoder)

    def add_decoder(self, name: str, decoder: Any) -> None:
        """Give this code, and no other, one more decoder."""
        self._register("decoder", self._registered_decoders, name, decoder)

    def decode_to_message(
        self, word: Any, decoder_name: str | None = None, *args: Any, **kwargs: Any
    ) -> Vector:
        """Return the message of the codeword that ``decode_to_code`` finds."""
        return self.unencode(self.decode_to_code(word, decoder_name, *args, **kwargs), nocheck=True)

    # Words

    def _word(self, word: Any) -> list[Element]:
        return inputs.elements("the word", word, self.base_field(), self.length())

    def __contains__(self, v: Any) -> bool:
        try:
            word = self._word(v)
        except (TypeError, ValueError):
            return False
        if structure := structure_of(self):
            return encoding.is_codeword(structure, word)
        G, row = generator_of(self), Dense.from_row(self.base_field(), word)
        return row.columns(G.pivots()) @ G == row

    def __call__(self, m: Any) -> Vector:
        entries = inputs.as_list("a message or a codeword", m, scalar=True)
        if len(entries) != self.length():
            return self.encode(m)
        if (word := self._word(entries)) not in self:
            raise ValueError(f"a word of length {self.length()} must be a codeword, but {m} is not")
        return to_vector(self.base_field(), word)

    def is_parent_of(self, element: Any) -> bool:
        """Return whether ``element`` is a vector in the code."""
        return isinstance(element, SageVector) and element in self

    def __bool__(self) -> bool:
        return True  # the inherited __len__ overflows

    def __getitem__(self, i: Any) -> Vector:
        field, k = self.base_field(), int(self.dimension())
        index, m = Integer(inputs.integer("the index", i)), int(field.degree())
        if not 0 <= index < self.cardinality():
            raise IndexError(f"the index must be between 0 and q^k - 1, but is {index}")
        digits = index.digits(field.characteristic(), padto=k * m)
        used = range(
            m if index >= field.characteristic() else 1
        )  # a generator needs q - 1 factored
        powers = [field.primitive_element() ** j if j else field.one() for j in used]
        word = self.encode([sum(map(mul, digits[m * r :][:m], powers)) for r in range(k)])
        word.set_immutable()
        return word

    def __iter__(self) -> Iterator[Vector]:
        if self.dimension() and self.base_field().characteristic() < SAGE_ITERATES_BELOW:
            return iter(FiniteFieldsubspace_iterator(self.generator_matrix(), immutable=True))
        return map(self.__getitem__, range(self.cardinality()))

    def _an_element_(self) -> Vector:
        return self[min(1, self.dimension())]

    def gens(self) -> Any:
        """Return the rows of the generator matrix."""
        return copy(super().gens())  # on Sage 9.5 it is the cached list itself

    def syndrome(self, r: Any, *, max_cost: Limit = MAX_COST) -> Vector:
        """Return the product of :meth:`parity_check_matrix` with the word ``r``."""
        word = Dense.from_row(self.base_field(), self._word(r))
        return (word @ self._checks(max_cost).T).vector(0)

    # Matrices

    def generator_matrix(
        self, encoder_name: str | None = None, *, max_cost: Limit = MAX_COST, **kwargs: Any
    ) -> Matrix:
        """Return the generator matrix of an encoder."""
        if encoder_name == "Systematic":
            kwargs["max_cost"] = max_cost
        method = self.encoder(encoder_name, **kwargs).generator_matrix
        ours = encoder_name in (None, "Systematic", *self._encoders)
        return method(max_cost=max_cost) if ours else method()

    def _checks(self, max_cost: Limit) -> Dense:
        if structure_of(self):
            return checks_of(self, max_cost)
        return self._remember("checks", lambda: generator_of(self.dual_code(max_cost=max_cost)))

    def parity_check_matrix(self, *, max_cost: Limit = MAX_COST) -> Matrix:
        """Return a parity-check matrix; for a twisted code, one in closed form."""

        def compute() -> Matrix:
            cost = prices(self.base_field()).sage_matrix(
                self.length() - self.dimension(), self.length()
            )
            check_matrix("the parity checks", self, cost, max_cost)
            return self._checks(max_cost).in_sage

        return self._remember("parity checks", compute)

    def systematic_generator_matrix(
        self, systematic_positions: Any = None, *, max_cost: Limit = MAX_COST
    ) -> Matrix:
        """Return the generator matrix that is the identity on these positions, or on the first."""
        return self.generator_matrix(
            "Systematic", systematic_positions=systematic_positions, max_cost=max_cost
        )

    def redundancy_matrix(self, *, max_cost: Limit = MAX_COST) -> Matrix:
        """Return the systematic generator matrix without its identity."""
        G = self.systematic_generator_matrix(max_cost=max_cost)
        basis = generator_of(self).row_basis()
        return basis.columns(basis.other_columns(basis.pivots())).in_sage if G.nrows() else G

    def information_set(self, *, max_cost: Limit = MAX_COST) -> tuple[int, ...]:
        """Return the first k positions that determine a codeword."""
        return reducible_generator_of(self, max_cost).pivots()

    def is_information_set(self, positions: Any, *, max_cost: Limit = MAX_COST) -> bool:
        """Return whether these are k positions that determine a codeword."""
        given = [
            inputs.integer("a position", i)
            for i in inputs.as_list("positions", positions, scalar=True)
        ]
        k = self.dimension()
        if len(given) != k or not all(0 <= i < self.length() for i in given):
            return False
        check_matrix(
            "reducing the generator matrix",
            self,
            prices(self.base_field()).reduced_matrix(k, self.length()),
            max_cost,
        )
        return bool(generator_of(self).columns(given).rank() == k)

    def standard_form(self, return_permutation: bool = True, *, max_cost: Limit = MAX_COST) -> Any:
        """Return a permuted code whose first k positions determine a word, and the permutation."""
        first = self.information_set(max_cost=max_cost)
        code, permutation = self, Permutation([])
        if first != tuple(range(len(first))):
            permutation = Permutation(
                [1 + j for j in (*first, *generator_of(self).other_columns(first))]
            )
            code = self.permuted_code(permutation, max_cost=max_cost)
        return code, permutation

    # Last, because it hides the type of this name from the annotations below it.
    def list(self, *, max_cost: Limit = MAX_COST) -> Any:
        """Return all codewords."""
        price, n = prices(self.base_field()), int(self.length())
        count = word_count(self.base_field().order(), self.dimension())
        cost = max(count * price.vector_sum(n), price.memory(count * (1 + n // 4)))
        check_matrix("listing the words", self, cost, max_cost)
        return [*iter(self)]
