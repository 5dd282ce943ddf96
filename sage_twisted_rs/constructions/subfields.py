"""MDS codes with any twists, on points from a subfield (Section IV-A)."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from math import prod
from typing import Any

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from ..algebra.fields import generated_subfield_order, span_elements, subfield_basis
from ..algebra.points import finite_points
from ..algebra.polynomial_space import checked_shape, checked_size
from ..codes.twisted import TwistedReedSolomonCode
from ..support import inputs
from ..support.compat import Element, Field, integer_map
from ..support.inputs import field_name
from .choices import chosen_points

LARGEST_TOWER_BITS = 2048  # finding a modulus and its subfields takes minutes beyond this


def _embedded(points: Any, field: Field) -> list[Any]:
    """Return points from the user's own copy of a subfield in a field that they never saw."""
    entries = finite_points(points)
    own = inputs.common_field(None, evaluation_points=[*entries, field.prime_subfield().one()])
    if own.degree() == 1 or not field.order().is_power_of(own.order()):
        return entries
    root = min(own.modulus().change_ring(field).roots(multiplicities=False), key=integer_map(field))
    return [x.polynomial()(root) for x in inputs.elements("evaluation_points", entries, own)]


@dataclass(frozen=True)
class _Sizes:
    """The sizes that both constructions take."""

    order: Integer  # of the subfield
    n: int
    k: int
    twists: tuple[int, ...]
    hooks: tuple[int, ...]


def _checked_sizes(
    subfield_order: Any, length: Any, dimension: Any, twists: Any, hooks: Any
) -> _Sizes:
    order = inputs.prime_power("subfield_order", subfield_order)
    n, k = checked_size(length, dimension)
    if n > order:
        raise ValueError(
            f"length = {n}, but the points lie in the subfield, so it is at most subfield_order = "
            f"{order}; the least subfield that fits has order {Integer(n - 1).next_prime_power()}"
        )
    shape = checked_shape(n, k, twists, hooks)
    return _Sizes(order, n, k, tuple(t for t, _ in shape), tuple(h for _, h in shape))


def _field_and_coefficients(field: Any, coefficients: Any) -> tuple[Field | None, list[Any] | None]:
    """Return the two as far as the user's arguments settle them."""
    field = None if field is None else inputs.finite_field(field)
    if coefficients is None:
        return field, None
    eta = inputs.as_list("coefficients", coefficients, scalar=True)
    return inputs.common_field(field, coefficients=eta), eta


def _subfield_points(sizes: _Sizes, field: Field | None, degree: int, given: Any) -> list[Element]:
    """Return points of the subfield in ``field``, or else in its extension of this degree."""
    order = sizes.order
    if field is None:
        if degree * order.nbits() > LARGEST_TOWER_BITS:
            raise ValueError(
                f"{len(sizes.twists)} twists need a field of order {order}^{degree}, which "
                f"would take long to build; pass it as field= if you have it"
            )
        field = GF(order**degree, "a")
        given = None if given is None else _embedded(given, field)
    if not field.order().is_power_of(order):
        raise ValueError(f"subfield_order = {order}, but {field_name(field)} has no such subfield")
    subfield = span_elements(field, subfield_basis(field, order))
    return chosen_points(field, sizes.n, given, subfield, lambda a: a**order == a, "subfield")


def subfield_chain_code(
    subfield_order: int,
    length: int,
    dimension: int,
    twists: Any,
    hooks: Any,
    *,
    field: Any = None,
    evaluation_points: Any = None,
    coefficients: Any = None,
) -> TwistedReedSolomonCode:
    r"""Return the MDS code of Proposition 6, for any twists and hooks.

    The points lie in `\mathbb{F}_{q_0}`, and each coefficient lies outside the field that this
    subfield and the coefficients before it generate. By default the field has order
    `q_0^{2^\ell}`.

    EXAMPLES::

        sage: from sage_twisted_rs import subfield_chain_code
        sage: subfield_chain_code(7, 7, 3, [1, 2], [0, 2])
        [7, 3] twisted Reed-Solomon code over GF(2401) with twists (1, 2) and hooks (0, 2)
    """
    sizes = _checked_sizes(subfield_order, length, dimension, twists, hooks)
    order, count = sizes.order, len(sizes.twists)
    field, coefficients = _field_and_coefficients(field, coefficients)
    points = _subfield_points(sizes, field, 2**count, evaluation_points)
    field = points[0].parent()
    if coefficients is None:
        steps = [p for p, e in field.order().exact_log(order).factor() for _ in range(e)]
        if len(steps) < count:
            raise ValueError(
                f"{field_name(field)} has a chain of {len(steps)} subfields above "
                f"GF({order}), too few for {count} twists"
            )
        orders = [order ** prod(steps[:i]) for i in range(count + 1)]
        coefficients = [
            next(x for x in subfield_basis(field, upper) if x**lower != x)
            for lower, upper in pairwise(orders)
        ]
    eta = inputs.elements("coefficients", coefficients, field, count)
    generators = subfield_basis(field, order)
    for j, x in enumerate(eta):
        lower = generated_subfield_order(field, generators + eta[:j])
        if x**lower == x:
            raise ValueError(
                f"coefficients[{j}] = {x} must lie outside the subfield of order {lower}"
            )
    return TwistedReedSolomonCode(points, sizes.k, sizes.twists, sizes.hooks, eta)


def power_basis_code(
    subfield_order: int,
    length: int,
    dimension: int,
    twists: Any,
    hooks: Any,
    *,
    field: Any = None,
    evaluation_points: Any = None,
    coefficients: Any = None,
) -> TwistedReedSolomonCode:
    r"""Return the MDS code of Proposition 7, for any twists and hooks.

    The points lie in `\mathbb{F}_{q_0}`, and the coefficients are multiples, by units of that
    subfield, of one element of degree above `\ell`. By default the field has order
    `q_0^{\ell+1}`, and each coefficient is its generator.

    EXAMPLES::

        sage: from sage_twisted_rs import power_basis_code
        sage: power_basis_code(7, 7, 3, [1, 2], [0, 2]).mds_certificate().statement
        'Proposition 5'
    """
    sizes = _checked_sizes(subfield_order, length, dimension, twists, hooks)
    order, count = sizes.order, len(sizes.twists)
    field, coefficients = _field_and_coefficients(field, coefficients)
    points = _subfield_points(sizes, field, count + 1, evaluation_points)
    field = points[0].parent()
    given = [field.gen()] * count if coefficients is None else coefficients
    eta = inputs.elements("coefficients", given, field, count)
    for j, x in enumerate(eta):
        if any(x ** (order**d) == x for d in range(1, count + 1)):
            raise ValueError(
                f"coefficients[{j}] = {x} must have degree above {count} over GF({order})"
            )
        if (x / eta[0]) ** order != x / eta[0]:
            raise ValueError(
                f"coefficients[{j}] = {x} must be coefficients[0] times an element of GF({order})"
            )
    return TwistedReedSolomonCode(points, sizes.k, sizes.twists, sizes.hooks, eta)
