"""MDS codes on a multiplicative or an additive subgroup (Sections IV-B and IV-C)."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import chain
from typing import Any

from ..algebra.fields import (
    additive_basis,
    generated_subgroup_order,
    generator_candidates,
    in_span,
    root_of_unity,
    span_elements,
    unit_group_factors,
)
from ..algebra.points import finite_points
from ..algebra.polynomial_space import checked_size
from ..codes.twisted import TwistedReedSolomonCode
from ..support import inputs
from ..support.compat import Code, Element, Field
from ..support.inputs import field_name
from .choices import chosen_points


def _coefficient(
    field: Field, given: Any, allowed: Callable[[Element], bool], rule: str
) -> Element:
    """Return the user's coefficient if it is allowed, or else the first one that is."""
    if given is not None:
        (eta,) = inputs.elements("coefficient", given, field, 1)
        if not eta or not allowed(eta):
            raise ValueError(f"coefficient = {eta} does not do: {rule}")
        return eta
    return next(filter(allowed, generator_candidates(field)))


def _powers(field: Field, order: int) -> Iterable[Element]:
    generator = root_of_unity(field, order)
    return (generator**i for i in range(order))


def _multiplicative_order(field: Field, n: int, subgroup: Any, points: Any) -> int:
    q = field.order()
    if inputs.is_integer(subgroup):
        order = inputs.integer("subgroup", subgroup, 1)
        if (q - 1) % order:
            raise ValueError(f"subgroup = {order} must be an order that divides q - 1 = {q - 1}")
    elif subgroup is not None or points is not None:
        name, given = (
            ("subgroup", subgroup) if subgroup is not None else ("evaluation_points", points)
        )
        order = generated_subgroup_order(
            field, inputs.elements(name, inputs.as_list(name, given, scalar=True), field)
        )
    else:
        order = (q - 1) // unit_group_factors(field)[0]
        # If they fit, the points are a whole subgroup, with or without 0, so that Theorem 21
        # or Remark 24 gives the dual.
        order = next((m for m in (n, n - 1) if m < q - 1 and (q - 1) % m == 0), order)
    if order == q - 1:
        raise ValueError("the subgroup must be proper, but is the whole multiplicative group")
    return order


def star_twisted_code(
    field: Any,
    length: int,
    dimension: int,
    *,
    subgroup: Any = None,
    evaluation_points: Any = None,
    coefficient: Any = None,
) -> TwistedReedSolomonCode:
    r"""Return a `(*)`-twisted code (Definition 3), which is MDS by Theorem 10.

    It has t = 1 and h = 0. The points are 0 or lie in a proper multiplicative subgroup,
    and `(-1)^k/\eta` does not. For odd q the length goes up to (q + 1)/2.

    INPUT:

    - ``subgroup`` -- (optional) its order, or elements that generate it
    - ``evaluation_points``, ``coefficient`` -- (optional) your own, which are checked

    EXAMPLES::

        sage: from sage_twisted_rs import star_twisted_code
        sage: C = star_twisted_code(GF(13), 7, 3)
        sage: C.evaluation_points(), C.coefficients()
        ((1, 4, 3, 12, 9, 10, 0), (2,))
    """
    field, (n, k) = inputs.finite_field(field), checked_size(length, dimension)
    if field.order() == 2:
        raise ValueError("GF(2) has no (*)-twisted code, as its units have no proper subgroup")
    longest = (field.order() - 1) // unit_group_factors(field)[0] + 1
    if n > longest:
        raise ValueError(
            f"length = {n}, but the longest (*)-twisted code over {field_name(field)} "
            f"has length {longest}"
        )
    given = None if evaluation_points is None else finite_points(evaluation_points)
    order = _multiplicative_order(field, n, subgroup, given)
    if n > order + 1:
        raise ValueError(
            f"length = {n}, but a subgroup of order {order} allows at most {order + 1}"
        )
    name = f"subgroup of order {order}"
    group = chain(_powers(field, order), [field.zero()])
    points = chosen_points(field, n, given, group, lambda a: not a or a**order == 1, name)
    rule = f"(-1)^k/eta must lie outside the {name}"
    eta = _coefficient(field, coefficient, lambda x: ((-1) ** k / x) ** order != 1, rule)
    return TwistedReedSolomonCode(points, k, 1, 0, eta)


def dual_star_twisted_code(
    field: Any,
    length: int,
    dimension: int,
    *,
    evaluation_points: Any = None,
    coefficient: Any = None,
) -> TwistedReedSolomonCode:
    r"""Return the MDS code of Corollary 22, whose dual is `(*)`-twisted up to multipliers.

    It has t = n - k and h = k - 1. The points are the whole subgroup of order n, a proper
    divisor of q - 1, and `(-1)^{n-k+1}/\eta` lies outside it.

    EXAMPLES::

        sage: from sage_twisted_rs import dual_star_twisted_code
        sage: dual_star_twisted_code(GF(23), 11, 8).mds_certificate().statement
        'Corollary 22'
    """
    field, (n, k) = inputs.finite_field(field), checked_size(length, dimension)
    units = field.order() - 1
    if units % n or n == units:
        lengths = [m for m in range(2, min(units, 10**5)) if units % m == 0]
        raise ValueError(
            f"length = {n} must be a proper divisor of q - 1 = {units}"
            + (f", such as {', '.join(map(str, lengths[-8:]))}" if lengths else "")
        )
    name = f"subgroup of order {n}"
    points = chosen_points(
        field, n, evaluation_points, _powers(field, n), lambda a: a**n == 1, name
    )
    rule = f"(-1)^(n-k+1)/eta must lie outside the {name}"
    eta = _coefficient(field, coefficient, lambda x: ((-1) ** (n - k + 1) / x) ** n != 1, rule)
    return TwistedReedSolomonCode(points, k, n - k, k - 1, eta)


def plus_twisted_code(
    field: Any,
    length: int,
    dimension: int,
    *,
    infinity: bool = False,
    subgroup: Any = None,
    evaluation_points: Any = None,
    coefficient: Any = None,
) -> Code:
    r"""Return a `(+)`-twisted code (Definition 5), which is MDS by Theorem 15.

    It has t = 1 and h = k - 1. The points lie in a proper additive subgroup, and `1/\eta`
    does not. In characteristic p the length goes up to q/p, and one further with the point
    at infinity (Remark 16), which makes it an :class:`ExtendedTwistedReedSolomonCode`.

    INPUT:

    - ``infinity`` -- (default: ``False``) whether the last of the ``length`` coordinates is
      the point at infinity
    - ``subgroup`` -- (optional) elements that generate it
    - ``evaluation_points``, ``coefficient`` -- (optional) your own, which are checked

    EXAMPLES::

        sage: from sage_twisted_rs import plus_twisted_code
        sage: plus_twisted_code(GF(16), 9, 4, infinity=True).mds_certificate().statement
        'Remark 16'
    """
    field, (length, k) = inputs.finite_field(field), checked_size(length, dimension)
    n, p = length - bool(infinity), field.characteristic()
    longest = field.order() // p
    if longest == 1:
        raise ValueError(
            f"the prime field {field_name(field)} has no (+)-twisted code; see star_twisted_code"
        )
    if n > longest:
        raise ValueError(
            f"length = {length}, but the longest (+)-twisted code over {field_name(field)} has "
            f"length {longest}, or {longest + 1} with infinity=True"
        )
    given = None if evaluation_points is None else finite_points(evaluation_points)
    if subgroup is not None:
        generators = inputs.as_list("subgroup", subgroup, scalar=True)
        basis = additive_basis(field, inputs.elements("subgroup", generators, field))
    elif given is not None:
        basis = additive_basis(field, inputs.elements("evaluation_points", given, field))
    else:
        basis = [field.gen() ** i for i in range(field.degree()) if p**i < n]
    if len(basis) == field.degree():
        raise ValueError("the subgroup must be proper, but is the whole additive group")
    name = f"subgroup of order {p ** len(basis)}"
    if n > p ** len(basis):
        raise ValueError(f"{n} points do not fit in the {name}")
    group = span_elements(field, basis)
    points = chosen_points(field, n, given, group, lambda a: in_span(field, a, basis), name)
    if coefficient is None:
        outside = (field.gen() ** i for i in range(field.degree()))
        coefficient = ~next(x for x in outside if not in_span(field, x, basis))
    rule = f"1/eta must lie outside the {name}"
    eta = _coefficient(field, coefficient, lambda x: not in_span(field, ~x, basis), rule)
    code = TwistedReedSolomonCode(points, k, 1, k - 1, eta)
    return code.extend_at_infinity() if infinity else code
