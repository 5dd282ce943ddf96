"""The code of any list of polynomials."""

from __future__ import annotations

from typing import Any

from sage.rings.infinity import infinity

from ..algebra.functions import Functions, checked_function, laurent_values, typed_fraction
from ..algebra.matrices import Dense
from ..algebra.points import is_infinity
from ..codes.polynomial import Definition, PolynomialCode
from ..support import inputs
from ..support.compat import Element, Field
from ..support.costs import MAX_COST, Limit, check_cost

TERM_COST = 40_000  # the search for the least twist rank handles each term several times


def _checked_points(values: list[Any], field: Field) -> tuple[Any, ...]:
    points = tuple(
        infinity if is_infinity(a) else inputs.element(f"evaluation_points[{i}]", a, field)
        for i, a in enumerate(values)
    )
    if repeat := inputs.first_repeat([None if a is infinity else a for a in points]):
        raise ValueError(
            f"evaluation_points must be distinct, but {points[repeat[0]]} is repeated at positions "
            f"{repeat[0]} and {repeat[1]} (as a point over {inputs.field_name(field)})"
        )
    if all(a is infinity for a in points):
        raise ValueError("evaluation_points must hold at least one element of the field")
    return points


def _check_poles(functions: Functions, points: list[Element]) -> None:
    row, has_zero = Dense.from_row(functions.field, points), not all(points)
    for i, f in enumerate(functions.rows):
        poles = [0] * (has_zero and min(f.numerator, default=0) < 0)
        if not f.is_laurent:
            poles += [
                a for a, x in zip(points, laurent_values([f.denominator], row).row(0)) if not x
            ]
        if poles:
            raise ValueError(f"polynomials[{i}] has a pole at the evaluation point {poles[0]}")


def _affordable_fractions(given: list[Any], max_cost: Limit) -> list[Any]:
    """Return the terms of each function, unless they are too many over their common denominator."""
    fractions, denominators, terms, degree = [], set(), 0, 0
    for i, f in enumerate(given):
        top, bottom = typed_fraction(f"polynomials[{i}]", f)
        fractions.append((top, bottom))
        terms += len(top)
        if bottom and (key := frozenset(bottom.items())) not in denominators:
            denominators.add(key)
            degree += max(bottom) - min(bottom)
        total = terms + len(given) * degree
        check_cost(f"a code from {total} or more terms", total * TERM_COST, max_cost)
    return fractions


def polynomial_code(
    polynomials: Any,
    evaluation_points: Any,
    column_multipliers: Any = None,
    *,
    field: Any = None,
    max_cost: Limit = MAX_COST,
) -> PolynomialCode:
    r"""Return the code whose generator matrix has the values of polynomial i in row i.

    It has the decoders and the answers of a twisted code. A common factor, such as a denominator
    or a power of `x`, goes into the multipliers inside it if that lowers the twist rank.

    INPUT:

    - ``polynomials`` -- polynomials of any degree, constants, lists of coefficients, or rational
      functions with no pole among the points; their values must be linearly independent
    - ``evaluation_points`` -- distinct elements. One may be ``infinity``, where each row has its
      coefficient of the largest degree in the list.
    - ``column_multipliers`` -- (default: all 1) a nonzero element for each point
    - ``field`` -- (default: that of the arguments) the finite field

    EXAMPLES::

        sage: from sage_twisted_rs import polynomial_code
        sage: x = polygen(GF(13))
        sage: C = polynomial_code([1 + 2/x, x, x^2], [1, 2, 3, 4, 5, 6, 7, infinity]); C
        [8, 3] polynomial code over GF(13) with twist rank 1
        sage: C.encode([1, 0, 1])
        (4, 6, 2, 11, 3, 7, 2, 1)
        sage: C.decode_to_message([4, 6, 2, 0, 3, 7, 2, 0])
        (1, 0, 1)
    """
    given = inputs.as_list("polynomials", polynomials)
    alpha = inputs.as_list("evaluation_points", evaluation_points)
    v = [1] * len(alpha) if column_multipliers is None else column_multipliers
    v = inputs.as_list("column_multipliers", v)
    if not 0 < len(given) <= len(alpha):
        raise ValueError(
            f"polynomials must be linearly independent, and at least one, but there are "
            f"{len(given)} on {len(alpha)} evaluation points"
        )
    fractions = _affordable_fractions(given, max_cost)
    coefficients = [x for fraction in fractions for terms in fraction for x in terms.values()]
    field = inputs.common_field(
        field, polynomials=coefficients, evaluation_points=alpha, column_multipliers=v
    )
    points = _checked_points(alpha, field)
    multipliers = tuple(inputs.units("column_multipliers", v, field, len(points)))
    rows = (checked_function(f"polynomials[{i}]", f, field) for i, f in enumerate(given))
    definition = Definition(Functions(field, tuple(rows)), points, multipliers)
    _check_poles(definition.functions, [a for a in points if a is not infinity])
    structure = definition.structure()
    if (i := structure.coordinates.first_dependent()) is not None:
        raise ValueError(
            f"polynomials must be linearly independent on the evaluation points, but the values of "
            f"polynomials[{i}] are {'a combination of those before it' if i else 'all zero'}"
        )
    return PolynomialCode(structure, definition)
