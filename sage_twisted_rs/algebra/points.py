r"""Evaluation, interpolation and syndromes on a set of points, by a product tree.

`G = \prod_i (X - \alpha_i)` and `u_i = 1/G'(\alpha_i)`. The syndrome of the values
`w` is `s_j = \sum_i u_i \alpha_i^j w_i`, with `0^0 = 1`. Its first `n - k` terms
vanish exactly when `w` evaluates a polynomial of degree below `k`.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy
from sage.rings.infinity import InfinityElement, infinity

from ..support import inputs
from ..support.compat import Element, Field, Polynomial
from .fields import working_ring
from .kernel_bridge import bridge
from .prices import Prices, prices

# Evaluation goes down the tree to nodes of 2^HORNER_LEVEL points, then on by Horner's rule.
HORNER_LEVEL = 4

# The kernel takes quadratic time, and Sage's product trees quasi-linear time. Over a prime field
# they soon win. Over an extension they are so slow that the kernel does, up to this length over
# the price of its operation.
PRIME_LENGTH = 2048
EXTENSION_LENGTH = 2**17

# Fewer points do not repay the kernel's tables, if only G and the weights are asked for.
FEW_POINTS = 16


def kernel_holds(price: Prices, n: int) -> bool:
    """Return whether the kernel encodes and decodes the codes on so many points."""
    if not price.kernel or n <= PRIME_LENGTH:
        return bool(price.kernel)
    return price.field.degree() > 1 and n * max(1, price.kernel // 8) <= EXTENSION_LENGTH


def is_infinity(value: Any) -> bool:
    """Return whether a user means the point at infinity."""
    return isinstance(value, InfinityElement) or (isinstance(value, float) and value == infinity)


def finite_points(values: Any) -> list[Any]:
    """Return the entries of the argument ``evaluation_points``, where infinity is not allowed."""
    entries = inputs.as_list("evaluation_points", values)
    for i, a in enumerate(entries):
        if is_infinity(a):
            raise TypeError(
                f"evaluation_points[{i}] must be an element of the field, but is {a!r}; "
                f"see extend_at_infinity() and polynomial_code"
            )
    return entries


class Points:
    """Distinct elements of a field. Each table is built when it is first needed."""

    def __init__(self, field: Field, values: Sequence[Element]) -> None:
        self.field = field
        self.values = tuple(values)

    @cached_property
    def ring(self) -> Polynomial:
        """The ring of all polynomials that enter or leave this object."""
        return working_ring(self.field, len(self.values))

    @cached_property
    def _tree(self) -> list[list[Polynomial]]:
        x = self.ring.gen()
        levels = [[x - a for a in self.values]]
        while len(nodes := levels[-1]) > 1:
            products = [f * g for f, g in zip(nodes[::2], nodes[1::2])]
            levels.append(products + nodes[2 * len(products) :])
        return levels

    @cached_property
    def _from_kernel(self) -> list[list[Element]] | None:
        """The coefficients of G, and the weights, where the product tree is slower."""
        n, link = len(self.values), bridge(self.field)
        if not link or n < FEW_POINTS or self.field.degree() == 1:
            return None
        if not kernel_holds(prices(self.field), n):
            return None
        ones = numpy.ones(n, link.dtype)
        points = link.module.Points(link.field, link.array(self.values), ones)
        return list(map(link.elements, points.vanishing_and_weights()))

    @cached_property
    def vanishing(self) -> Polynomial:
        """G."""
        return self.ring(self._from_kernel[0]) if self._from_kernel else self._tree[-1][0]

    @cached_property
    def weights(self) -> list[Element]:
        """The `u_i`."""
        if self._from_kernel:
            return self._from_kernel[1]
        return [~x for x in self.evaluate(self.vanishing.derivative())]

    def dual_multipliers(self, multipliers: Sequence[Element]) -> tuple[Element, ...]:
        """Return the `u_i / v_i`."""
        return tuple(u / v for u, v in zip(self.weights, multipliers))

    def evaluate(self, f: Polynomial) -> list[Element]:
        """Return the values of ``f``."""
        remainders = [f]
        for nodes in reversed(self._tree[HORNER_LEVEL:]):
            remainders = [remainders[i // 2] % node for i, node in enumerate(nodes)]
        return [remainders[i >> HORNER_LEVEL](a) for i, a in enumerate(self.values)]

    def interpolate(self, values: Sequence[Element]) -> Polynomial:
        """Return the polynomial of degree below n with these values."""
        one = self.ring.one()
        sums = [one * (u * w) for u, w in zip(self.weights, values)]
        for nodes in self._tree[:-1]:
            merged = [
                sums[i] * nodes[i + 1] + sums[i + 1] * nodes[i] for i in range(0, len(nodes) - 1, 2)
            ]
            sums = merged + sums[2 * len(merged) :]
        return sums[0]

    def syndrome(self, f: Polynomial, length: int) -> list[Element]:
        r"""Return the first terms of the syndrome of the values of ``f``, of degree below n.

        They are the coefficients in `f/G = \sum_j s_j X^{-j-1}`.
        """
        return (f.shift(length) // self.vanishing).padded_list(length)[::-1]

    def roots(self, f: Polynomial) -> tuple[int, ...]:
        """Return the positions of the points where ``f`` vanishes."""
        return tuple(i for i, value in enumerate(self.evaluate(f)) if not value)
