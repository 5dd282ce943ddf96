r"""Parity checks and duals (Section V of [BPR2022]_).

Let `Q_j` be the quotient of `G` by `X^{j+1}`. Coefficient `j` of the polynomial that
interpolates the values `w` is `\sum_i u_i Q_j(\alpha_i) w_i`. The code asks that the
coefficients be `m \cdot [I \mid L]`, so its dual evaluates the polynomials

.. MATH::

    Q_{k-1+t} - \sum_h L_{h,t-1} Q_h, \qquad 1 \le t \le n - k,

with the multipliers `u_i / v_i`. For `G = X^n - 1` this is Theorem 21.
``algebra/presentation.py`` has the dual of any structured code.
"""

from __future__ import annotations

from weakref import WeakKeyDictionary

from ..algebra import encoding
from ..algebra.generators import check_matrix, reducible_generator_of
from ..algebra.matrices import Dense
from ..algebra.polynomial_space import PolynomialSpace, Row, Term
from ..algebra.presentation import Presentation, presenting_cost, terms_cost
from ..algebra.prices import prices
from ..algebra.structure import Structure, structure_of
from ..support.compat import Code
from ..support.costs import Limit

_parity_checks: WeakKeyDictionary[Structure, Dense] = WeakKeyDictionary()


def _parity_check_rows(structure: Structure) -> Dense:
    field, n, k, s = structure.field, structure.n, structure.k, len(structure.appended)
    # Each row's factors of the Q_h. The appended coordinates are forms in the message too.
    forms: dict[int, Row] = {}
    for t, h, eta in structure.space.active_terms:
        forms.setdefault(t - 1, {})[h] = eta
    for i, column in enumerate(structure.appended, n - k):
        forms[i] = {h: x for h, x in enumerate(column) if x}
    hooks = sorted({h for form in forms.values() for h in form})
    alpha = Dense.from_row(field, structure.points.values)
    u = Dense.from_row(field, structure.points.dual_multipliers(structure.multipliers))
    G = structure.points.vanishing.list()
    Q = alpha.horner(u, G[: min(hooks, default=k) : -1])  # Q_j is row n - 1 - j
    blocks = [(0, 0, Q[n - k - 1 :: -1]), (n - k, n, Dense.identity(field, s))]
    H = Dense.from_blocks(field, (n - k + s, n + s), blocks)
    factors = [[form.get(h, field.zero()) for h in hooks] for form in forms.values()]
    change = Dense.from_rows(field, factors, len(hooks)) @ Q[[n - 1 - h for h in hooks]]
    change = Dense.from_blocks(field, (len(forms), n + s), [(0, 0, change)])
    H = H.with_rows(list(forms), H[list(forms)] - change)
    return H.columns(structure.indices) if structure.places else H


def parity_checks_of(structure: Structure) -> Dense:
    r"""Return a parity-check matrix.

    For a twisted code it is `[-L^T \mid I] V^{-T} \mathrm{diag}(1/v)`, and a row for each appended
    column.
    """
    if structure not in _parity_checks:
        if structure.space.is_twisted:
            H = _parity_check_rows(structure)
        elif structure.k == structure.length:
            H = Dense.from_blocks(structure.field, (0, structure.length))
        else:
            H = dual_structure(structure, None).generator
        _parity_checks[structure] = H
    return _parity_checks[structure]


def checks_of(code: Code, max_cost: Limit) -> Dense:
    """Return a parity-check matrix of any linear code, in closed form where there is one."""
    n, k, price = int(code.length()), int(code.dimension()), prices(code.base_field())
    if not (structure := structure_of(code)):
        check_matrix("the parity checks", code, price.matrix(n - k, n), max_cost)
        return reducible_generator_of(code, max_cost).kernel()
    if structure not in _parity_checks:
        twisted = structure.space.is_twisted
        lowest = min(structure.space.tails, default=k) if twisted and not structure.appended else 0
        cost = price.matrix(n - lowest, n) + structure.twisting_cost(price)
        cost += encoding.word_cost(structure)
        check_matrix(
            "the parity checks", code, cost + (not twisted) * dual_cost(structure), max_cost
        )
    return parity_checks_of(structure)


def _reflects(structure: Structure) -> bool:
    """Return whether the parameters of Theorem 21 give the dual."""
    n, k, terms = structure.n, structure.k, structure.space.active_terms
    if structure.appended or not structure.space.is_twisted:
        return False
    first, *units = filter(None, structure.points.values)
    power = first ** (len(units) + 1)
    if terms and any(a ** (len(units) + 1) != power for a in units):
        return False
    # With 0, Remark 24: G = X^n - cX, so that Q_0 alone is not a monomial.
    clear = all(h != 0 for _, h, _ in terms) or all(t != n - k for t, _, _ in terms)
    return len(units) + 1 == n or clear


def dual_cost(structure: Structure) -> int:
    """Return the steps of :func:`dual_structure`."""
    if _reflects(structure):
        return encoding.word_cost(structure)
    space = structure.space
    forms = (h for column in structure.appended for h, x in enumerate(column) if x)
    lowest = min([space.k, *forms, *space.tails])
    terms = (space.largest_twist + len(structure.appended)) * (space.k - lowest)
    return presenting_cost(structure) + terms_cost(structure.field, terms)


def dual_structure(structure: Structure, max_cost: Limit) -> Structure:
    """Return the dual, on the same points, of a code that is not the whole space."""
    if not _reflects(structure):
        return Presentation.of(structure).dual().structure(max_cost)
    field, n, k, points = structure.field, structure.n, structure.k, structure.points
    terms = tuple(Term(k - h, n - k - t, -eta) for t, h, eta in structure.space.terms)
    multipliers = points.dual_multipliers(structure.multipliers)
    return Structure(points, multipliers, PolynomialSpace(field, n, n - k, terms))
