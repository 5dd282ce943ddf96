"""Turns what people type into field elements and integers, or says what is wrong with it."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Collection, Iterable, Sequence, Sized
from itertools import islice
from typing import Any

import numpy
from sage.coding.linear_code import AbstractLinearCode
from sage.combinat.permutation import Permutation
from sage.groups.perm_gps.permgroup_element import PermutationGroupElement
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.rational import Rational
from sage.structure.element import Element as SageElement
from sage.structure.element import Matrix as SageMatrix
from sage.structure.element import Vector as SageVector
from sage.structure.element import parent
from sage.structure.parent import Parent

from .compat import Code, Element, Field, element_map_name
from .portable import carried, is_broken, usable_field

# The most entries of any list, and so the greatest length of a code: some gigabytes of elements.
LONGEST = 2**24


def field_name(field: Field) -> str:
    """Return a short name such as ``GF(16)`` or ``GF(2^32)``."""
    if field.degree() > 1 and field.order() > 2**16:
        return f"GF({field.characteristic()}^{field.degree()})"
    return f"GF({field.order()})"


def is_integer(value: Any) -> bool:
    """Return whether ``value`` is an integer of Python, NumPy or Sage."""
    return isinstance(value, (numbers.Integral, Integer)) and not isinstance(value, bool)


def integer(name: str, value: Any, least: int | None = None, most: int | None = None) -> int:
    """Return ``value`` as a Python integer between the bounds, both included."""
    if isinstance(value, Rational) and value.denominator() == 1:
        value = value.numerator()  # as n/2 is at the Sage prompt
    if not is_integer(value):
        raise TypeError(f"{name} must be an integer, but is {value!r} ({type(value).__name__})")
    result = operator.index(value)
    if (least is not None and result < least) or (most is not None and result > most):
        rule = f"at least {least}" if most is None else f"between {least} and {most}"
        raise ValueError(f"{name} must be {rule}, but is {result}")
    return result


def choice(name: str, value: Any, options: Collection[str]) -> str:
    """Return ``value`` if it is one of the ``options``."""
    if not isinstance(value, str) or value not in options:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, options))}, but is {value!r}")
    return value


def _listed(name: str, values: Any) -> list[Any]:
    if isinstance(values, range):
        too_many = bool(values[LONGEST:])  # len overflows
    elif isinstance(values, Parent) and hasattr(values, "cardinality"):
        too_many = values.cardinality() > LONGEST
    else:
        too_many = isinstance(values, Sized) and len(values) > LONGEST
    if too_many or len(entries := list(islice(values, LONGEST + 1))) > LONGEST:
        raise ValueError(f"{name} has more than 2^24 = {LONGEST} entries, the most that are taken")
    return entries


def as_list(name: str, values: Any, *, scalar: bool = False) -> list[Any]:
    """Return the entries of any kind of sequence. With ``scalar``, one value stands for a list."""
    if isinstance(values, SageVector):
        return list(values.list())
    if isinstance(values, numpy.ndarray) and values.ndim == 0:
        values = values.item()
    # Elements of extension fields and polynomials can be iterated, but are not meant as lists.
    single = isinstance(values, SageElement) and not isinstance(values, Collection)
    if single or isinstance(parent(values), FiniteField) or not isinstance(values, Iterable):
        if scalar:
            return [values]
    elif not isinstance(values, (str, bytes, dict)):
        return _listed(name, values)
    raise TypeError(f"{name} must be a list, tuple or vector, but is {values!r}")


def prime_power(name: str, value: Any) -> Integer:
    """Return the order of a finite field, given as the field or as a number."""
    order = value.order() if isinstance(value, FiniteField) else Integer(integer(name, value, 2))
    if not order.is_prime_power():
        raise ValueError(f"{name} must be a prime power, but is {order}")
    return order


def _as_field(ring: Any) -> Field | None:
    """Return the field to work in for a ring that is a finite field, and ``None`` for any other."""
    if isinstance(ring, FiniteField):
        return usable_field(ring)
    if isinstance(ring, IntegerModRing_generic) and ring.order().is_prime():
        return GF(ring.order())
    if isinstance(ring, PolynomialQuotientRing_generic) and ring.is_finite() and ring.is_field():
        raise ValueError(
            f"towers of fields and quotient rings are not supported, and this is one: {ring}. "
            f"Build the field as GF(q, 'a', modulus=...), or over a field K as "
            f"L, embedding = K.extension(degree, 'c', map=True)"
        )
    return None


def finite_field(value: Any) -> Field:
    """Return the field, given as itself or by its order."""
    if is_integer(value):
        return GF(prime_power("field", value))
    if (field := _as_field(value)) is None:
        raise TypeError(f"field must be a finite field such as GF(101), but is {value!r}")
    return field


def common_field(field: Any, **arguments: Iterable[Any]) -> Field:
    """Return ``field`` if given, or else the largest field that an argument's entries are in."""
    if field is not None and not is_integer(field):
        return finite_field(field)
    parents = dict.fromkeys(parent(x) for values in arguments.values() for x in values)
    fields = [found for found in map(_as_field, parents) if found is not None]
    if field is not None:  # an order, which the entries may say more about
        matching = [F for F in fields if F.order() == field]
        return matching[0] if matching else finite_field(field)
    if not fields:
        raise ValueError(
            f"the field is unknown, as there is no finite field element in "
            f"{' or '.join(arguments)}: pass it, as in field=GF(101)"
        )
    return max(fields, key=lambda candidate: candidate.order())


def _with_modulus(field: Field) -> str:
    return f"{field} with modulus {field.modulus()}" if field.degree() > 1 else str(field)


def element(name: str, value: Any, field: Field) -> Element:
    """Return ``value`` as an element of ``field``, refusing what Sage would change in silence."""
    source = parent(value)
    if source is field:
        return value
    if type(value) in (int, Integer) and field.degree() == 1:
        return field(value)
    if is_integer(value) or isinstance(value, Rational):
        return _from_number(name, value, field)
    if isinstance(source, FiniteField) and (like := usable_field(source)) is not source:
        return element(name, carried(value, like), field)
    if isinstance(value, SageElement) and field.has_coerce_map_from(source):
        return field(value)
    if isinstance(source, FiniteField):
        if source.order() == field.characteristic():
            return field(int(value))
        raise ValueError(
            f"mixed fields: {name} = {value} is in the {_with_modulus(source)}, of which Sage "
            f"knows no embedding in the {_with_modulus(field)}; take all elements from one field "
            f"F, or from F.subfield(degree)"
        )
    raise TypeError(
        f"{name} must be an element of {field_name(field)}, "
        f"but is {value!r} ({type(value).__name__})"
    )


def _from_number(name: str, value: Any, field: Field) -> Element:
    number = value if isinstance(value, Rational) else Rational(operator.index(value))
    p = field.characteristic()
    if number.denominator() % p == 0:
        raise ValueError(f"{name} = {value} has no value in {field_name(field)}")
    if field.degree() > 1 and number.height() >= p:
        raise ValueError(
            f"{name} = {value} would be reduced modulo {p} in {field_name(field)}; write the "
            f"element with the generator F.gen() of the field F, or as "
            f"F.{element_map_name(field)}(i) for the one whose coefficients are the digits of i "
            f"in base {p}"
        )
    return field(number.numerator()) / field(number.denominator())


def elements(name: str, values: Any, field: Field, length: int | None = None) -> list[Element]:
    """Return a new list of ``length`` elements of ``field``."""
    entries = as_list(name, values, scalar=length == 1)
    if length is not None and len(entries) != length:
        raise ValueError(f"{name} must have length {length}, but has length {len(entries)}")
    if isinstance(values, SageVector) and values.base_ring() is field:
        return entries
    return [
        x if parent(x) is field else element(f"{name}[{i}]", x, field)
        for i, x in enumerate(entries)
    ]


def units(name: str, values: Any, field: Field, length: int) -> list[Element]:
    """Return a new list of ``length`` nonzero elements of ``field``."""
    entries = elements(name, values, field, length)
    if not all(entries):
        raise ValueError(f"{name} must be nonzero, but entry {entries.index(0)} is zero")
    return entries


def first_repeat(values: Sequence[Any]) -> tuple[int, int] | None:
    """Return the first two positions that hold equal values, if there are any."""
    seen: dict[Any, int] = {}
    for i, value in enumerate(values):
        if seen.setdefault(value, i) != i:
            return seen[value], i
    return None


def distinct_elements(name: str, values: Any, field: Field) -> list[Element]:
    """Return a list of elements of ``field`` in which none is repeated."""
    entries = elements(name, values, field)
    if repeat := first_repeat(entries):
        raise ValueError(
            f"{name} must be distinct, but {entries[repeat[0]]} is repeated at positions "
            f"{repeat[0]} and {repeat[1]} (as an element of {field_name(field)})"
        )
    return entries


def matrix_rows(name: str, value: Any, *, column: bool = False) -> list[list[Any]]:
    """Return the rows of a matrix, array or nested list; with ``column``, of a flat list too."""
    source = value.rows() if isinstance(value, SageMatrix) else as_list(name, value)
    rows = [as_list(f"{name}[{i}]", row, scalar=column) for i, row in enumerate(source)]
    if len({len(row) for row in rows}) > 1:
        raise ValueError(f"the rows of {name} differ in length: {[len(row) for row in rows]}")
    return rows


def ordered_positions(name: str, values: Any, length: int) -> list[int]:
    """Return a list of positions in a word of this length, counted from 0."""
    return [
        integer(f"an entry of {name}", i, 0, length - 1) for i in as_list(name, values, scalar=True)
    ]


def linear_code(name: str, value: Any) -> Code:
    """Return ``value`` if it is a linear code over a finite field."""
    if not isinstance(value, AbstractLinearCode):
        is_matrix = isinstance(value, SageMatrix)
        hint = "; for a generator matrix G, pass LinearCode(G)" if is_matrix else ""
        raise TypeError(f"{name} must be a linear code, but is a {type(value).__name__}{hint}")
    if not isinstance(value.base_field(), FiniteField):
        raise ValueError(
            f"{name} must be over a finite field GF(q), but is over {value.base_field()}"
        )
    if value.base_field().degree() > 1 and is_broken(value.base_field()):
        raise ValueError(
            f"{name} is over PARI's implementation of {field_name(value.base_field())}, for which "
            f"Sage's matrices are broken; build the field without impl="
        )
    return value


def matching_code(name: str, value: Any, code: Code, *, same_length: bool = True) -> Code:
    """Return ``value`` if it is a linear code over the field of ``code``, and of its length."""
    mine, theirs = code.base_field(), linear_code(name, value).base_field()
    rule = f"the codes must have the same {'length and ' * same_length}field, but "
    if mine != theirs:
        raise ValueError(
            f"{rule}{name} is over the {_with_modulus(theirs)}, not the {_with_modulus(mine)}"
        )
    if same_length and value.length() != code.length():
        raise ValueError(f"{rule}{name} has length {value.length()}, not {code.length()}")
    return value


def permutation(name: str, value: Any, length: int) -> list[int]:
    """Return the images, counted from 0, of a permutation of 1 to ``length`` as Sage writes it."""
    if isinstance(value, PermutationGroupElement):
        value = list(map(int, value.domain()))
    elif isinstance(value, str):
        value = Permutation(value)
    images = [integer(f"{name}[{i}]", x) - 1 for i, x in enumerate(as_list(name, value))]
    images += range(len(images), length)
    if sorted(images) != list(range(len(images))) or images[length:] != sorted(images)[length:]:
        raise ValueError(f"{name} must be a permutation of 1 to {length}, but is {value}")
    return images[:length]
