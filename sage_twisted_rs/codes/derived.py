"""The functions that make one of our codes from any linear codes."""

from __future__ import annotations

from ..algebra.generators import reducible_generator_of
from ..algebra.structure import structure_of
from ..duality.forms import Form, InnerProduct
from ..duality.hulls import hull_basis
from ..invariants.schur_products import product_basis
from ..support import inputs
from ..support.compat import Code
from ..support.costs import MAX_COST, Limit
from .exact import ExactCode
from .plain import plain_code
from .structured import StructuredCode


def own_code(code: Code, max_cost: Limit) -> Code:
    """Return any linear code as one of ours, with its structure if it is Sage's GRS code."""
    if isinstance(inputs.linear_code("code", code), ExactCode):
        return code
    if structure := structure_of(code):
        return StructuredCode._from_structure(structure)
    return plain_code(reducible_generator_of(code, max_cost))


def dual_code(
    code: Code, inner_product: InnerProduct = "euclidean", *, max_cost: Limit = MAX_COST
) -> Code:
    r"""Return the words y with `\sum_i c_i y_i^{p^e} = 0` for all codewords c.

    ``inner_product`` is ``"euclidean"`` for e = 0, ``"hermitian"`` for half the degree m of the
    field, or the integer e of a Galois form, below m. A paper that conjugates c instead has m - e
    for our e. The dual of a structured code is structured.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode, dual_code
        sage: F.<a> = GF(27)
        sage: dual_code(TwistedReedSolomonCode(F, 4, 2, 1, a), 1)
        [27, 23] twisted Reed-Solomon code over GF(27) with twists (3,) and hooks (21,)
    """
    return own_code(code, max_cost).dual_code(inner_product, max_cost=max_cost)


def with_hull_dimension(
    code: Code,
    dimension: int,
    inner_product: InnerProduct = "euclidean",
    *,
    max_cost: Limit = MAX_COST,
) -> Code | None:
    """Return some ``code.scaled(v)`` whose hull has this dimension, or ``None`` if there is none.

    Every dimension is reached from 0, an LCD code, up to that of the code given, and up to k or
    n - k if the code or its dual can be made self-orthogonal. Any other takes a search, which may
    raise :class:`CostLimitError`. No scaling changes a hull over GF(2), GF(3), or GF(4) with the
    Hermitian form.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode, with_hull_dimension
        sage: C = TwistedReedSolomonCode(GF(11), 3, 1, 0, 2)
        sage: [with_hull_dimension(C, h).hull().dimension() for h in range(4)]
        [0, 1, 2, 3]
        sage: with_hull_dimension(codes.GolayCode(GF(3)), 0) is None
        True
    """
    return own_code(code, max_cost).with_hull_dimension(dimension, inner_product, max_cost=max_cost)


def hull(
    code: Code, inner_product: InnerProduct = "euclidean", *, max_cost: Limit = MAX_COST
) -> Code:
    """Return the intersection of ``code`` with its dual.

    ``inner_product`` is as for :func:`dual_code`.

    EXAMPLES::

        sage: from sage_twisted_rs import hull
        sage: hull(codes.HammingCode(GF(2), 3))
        [7, 3] linear code over GF(2)
    """
    return plain_code(hull_basis(code, Form.checked(code, inner_product), max_cost))


def schur_product(code: Code, other: Code, *, max_cost: Limit = MAX_COST) -> Code:
    """Return the code spanned by the coordinatewise products of the words of two codes.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode, schur_product
        sage: C = TwistedReedSolomonCode(GF(13), 3, 4, 1, 2)
        sage: schur_product(C, TwistedReedSolomonCode(GF(13), 2))
        [13, 6] linear code over GF(13)
    """
    inputs.matching_code("other", other, inputs.linear_code("code", code))
    return plain_code(product_basis(code, other, max_cost))


def schur_square(code: Code, *, max_cost: Limit = MAX_COST) -> Code:
    r"""Return the Schur product of ``code`` with itself (Definition 7).

    That of a GRS code has dimension `\min(n, 2k - 1)`, but so has that of some other codes.

    EXAMPLES::

        sage: from sage_twisted_rs import schur_square, star_twisted_code
        sage: schur_square(star_twisted_code(GF(23), 12, 4)).dimension()
        8
    """
    return schur_product(code, code, max_cost=max_cost)
