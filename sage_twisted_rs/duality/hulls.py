"""The hull of any linear code: its intersection with its dual."""

from __future__ import annotations

from functools import partial

from ..algebra import encoding
from ..algebra.generators import building_cost, check_matrix, generator_of
from ..algebra.matrices import Dense
from ..algebra.prices import prices
from ..algebra.structure import structure_of
from ..support.compat import Code
from ..support.costs import MAX_COST, QUICK, Limit, Method, limit, run_cheapest, try_budget
from .forms import Form, InnerProduct
from .parity_checks import checks_of, dual_cost, dual_structure
from .power_sums import gram_by_power_sums, power_sum_cost


def _gram_cost(code: Code, form: Form) -> int:
    k, n = int(code.dimension()), int(code.length())
    return building_cost(code) + form.gram_cost(prices(form.field), k, n)


def hull_basis(code: Code, form: Form, max_cost: Limit) -> Dense:
    """Return independent rows that span the hull."""
    check_matrix("the inner products of the rows", code, _gram_cost(code, form), max_cost)
    G = generator_of(code)
    return form.gram(G).kernel() ** form.inverse_power @ G


def hull_dimension(code: Code, form: Form, max_cost: Limit) -> int:
    """Return the dimension of the hull, which the Euclidean dual shares."""
    k, n, structure = int(code.dimension()), int(code.length()), structure_of(code)
    checks = form.gram_cost(prices(form.field), n - k, n)
    methods = [
        Method(_gram_cost(code, form), lambda: form.gram(generator_of(code)))
        if 2 * k <= n
        else Method(checks, lambda: form.gram(checks_of(code, max_cost)))
    ]
    if structure and methods[0].cost > QUICK and k < n:
        if 2 * k > n and dual_cost(structure) <= min(methods[0].cost // 4, limit(max_cost)):
            structure = dual_structure(structure, max_cost)
        summing = partial(gram_by_power_sums, structure, form)
        methods.append(Method(power_sum_cost(structure, form), summing))
    gram = run_cheapest(
        f"the inner products of the rows of this [{n}, {k}] code", methods, max_cost
    )
    return gram.nrows - gram.rank()


def is_lcd(
    code: Code, inner_product: InnerProduct = "euclidean", *, max_cost: Limit = MAX_COST
) -> bool:
    """Return whether ``code`` meets its dual in the zero word only.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode, is_lcd
        sage: is_lcd(TwistedReedSolomonCode(range(1, 8), 3, 1, 0, 2, field=GF(11)))
        True
    """
    return not hull_dimension(code, Form.checked(code, inner_product), max_cost)


def is_self_orthogonal(
    code: Code, inner_product: InnerProduct = "euclidean", *, max_cost: Limit = MAX_COST
) -> bool:
    """Return whether ``code`` lies in its dual.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode, is_self_orthogonal
        sage: is_self_orthogonal(TwistedReedSolomonCode(GF(11), 3, 1, 0, 2))
        True
    """
    form, structure = Form.checked(code, inner_product), structure_of(code)
    if 2 * code.dimension() > code.length():
        return False
    if (
        structure
        and _gram_cost(code, form) > QUICK
        and encoding.word_cost(structure) <= 2 * try_budget(max_cost)
    ):
        samples = encoding.sample_words(structure, 2)
        words = Dense.from_rows(structure.field, samples, structure.length)
        if form.gram(words).nonzero().any():
            return False
    return bool(hull_dimension(code, form, max_cost) == code.dimension())


def is_self_dual(
    code: Code, inner_product: InnerProduct = "euclidean", *, max_cost: Limit = MAX_COST
) -> bool:
    """Return whether ``code`` is its own dual.

    EXAMPLES::

        sage: from sage_twisted_rs import glynn_code, is_self_dual
        sage: is_self_dual(glynn_code()), is_self_dual(glynn_code(), "hermitian")
        (False, True)
    """
    Form.checked(code, inner_product)
    half = bool(2 * code.dimension() == code.length())
    return half and is_self_orthogonal(code, inner_product, max_cost=max_cost)
