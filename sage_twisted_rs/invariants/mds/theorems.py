"""Recognises, from its parameters, a code that a statement of [BPR2022]_ decides."""

from __future__ import annotations

from dataclasses import replace

from ...algebra import encoding
from ...algebra.fields import (
    additive_basis,
    generated_subfield_order,
    generated_subgroup_order,
    in_span,
)
from ...algebra.points import Points
from ...algebra.presentation import twisted_form
from ...algebra.structure import Structure
from ...algebra.words import to_vector
from ...support.compat import Element
from ...support.costs import Limit, limit
from ..certificates import MdsCertificate, not_mds
from .subset_sums import SubsetSums, subset_condition, sums_are_quick, sums_cost
from .sum_products import is_sum_product_free


def subgroup_certificate(structure: Structure) -> MdsCertificate | None:
    """Recognise the (*)-twisted and the (+)-twisted codes."""
    condition = subset_condition(structure)
    if condition is None:
        return None
    (operation, forbidden), field, points = condition, structure.field, structure.points.values
    if operation == "*":
        order = generated_subgroup_order(field, points)
        if forbidden**order != 1:
            reason = (
                f"the nonzero points lie in the subgroup of order {order}, and (-1)^k/eta does not"
            )
            return MdsCertificate(True, "Theorem 10", reason)
    if operation == "+" or structure.k == 1:
        basis = additive_basis(field, points)
        if not in_span(field, forbidden, basis):
            order = field.characteristic() ** len(basis)
            reason = f"the points lie in an additive subgroup of order {order}, and 1/eta does not"
            return MdsCertificate(True, "Theorem 15", reason)
    return None


def points_form_proper_subgroup(structure: Structure) -> bool:
    n, points = structure.n, structure.points.values
    return n < structure.field.order() - 1 and all(a**n == 1 for a in points)


def _corollary_22(structure: Structure) -> MdsCertificate | None:
    n, k, terms = structure.n, structure.k, structure.space.active_terms
    if len(terms) != 1 or terms[0][:2] != (n - k, k - 1):
        return None
    if ((-1) ** (n - k + 1) / terms[0].coefficient) ** n == 1:
        return None
    if not points_form_proper_subgroup(structure):
        return None
    return MdsCertificate(True, "Corollary 22", "its dual is a (*)-twisted code, up to multipliers")


def _proposition_5(structure: Structure) -> MdsCertificate | None:
    field = structure.field
    order = generated_subfield_order(field, structure.points.values)
    eta = [term.coefficient for term in structure.space.active_terms]
    if order == field.order() or not is_sum_product_free(eta, order):
        return None
    reason = f"the points lie in the subfield of order {order}, over which eta is sum-product free"
    return MdsCertificate(True, "Proposition 5", reason)


def _by_subset_sums(
    structure: Structure,
    size: int,
    operation: str,
    forbidden: Element,
    statement: str,
    value: str,
    max_cost: Limit,
) -> MdsCertificate | None:
    """Decide a code that is MDS exactly when no ``size`` points have the forbidden ``value``."""
    field, n, k, points = structure.field, structure.n, structure.k, structure.points.values
    if not sums_are_quick(field, n, size) or sums_cost(field, n, size) > limit(max_cost):
        return None
    positions = SubsetSums(field, points, size, operation).subset(forbidden)
    if positions is None:
        return MdsCertificate(True, statement, f"no {size} points have {value}")
    f = Points(field, [points[i] for i in positions]).vanishing
    codeword = to_vector(field, encoding.encode(structure, f.list()[:k]))
    return not_mds(statement, codeword, k, f"{size} points have {value}, so ")


def _lemmas_9_and_14(structure: Structure, max_cost: Limit) -> MdsCertificate | None:
    condition = subset_condition(structure)
    if condition is None:
        return None
    names = {"*": ("Lemma 9", "the product (-1)^k/eta"), "+": ("Lemma 14", "the sum -1/eta")}
    return _by_subset_sums(structure, structure.k, *condition, *names[condition[0]], max_cost)


def _roth_lempel(structure: Structure, max_cost: Limit) -> MdsCertificate | None:
    """Only the last coordinate can vanish together with k - 1 points, at their polynomial."""
    if structure.space.active_terms or len(structure.appended) != 2 or structure.k < 2:
        return None
    (*first, top), (*second, below, above) = structure.appended
    if any(first) or any(second) or not top or not below:
        return None
    statement, delta = "the Roth-Lempel criterion", above / below
    return _by_subset_sums(
        structure, structure.k - 1, "+", delta, statement, "the sum delta", max_cost
    )


def remark_16_applies(structure: Structure) -> bool:
    """Return whether the only appended coordinate is f_(k-1), and k - 1 is the only hook."""
    if len(structure.appended) != 1 or set(structure.space.tails) - {structure.k - 1}:
        return False
    *rest, last = structure.appended[0]
    return bool(last) and not any(rest)


def _extended(structure: Structure, max_cost: Limit) -> MdsCertificate | None:
    base = certificate_by_theorem(structure.base, max_cost)
    if base is None:
        return None
    if base.codeword is not None:
        message = encoding.unencode(structure.base, base.codeword.list())
        codeword = to_vector(structure.field, encoding.encode(structure, message))
        return not_mds(base.statement, codeword, structure.k)
    if remark_16_applies(structure):
        reason = f"the point at infinity extends a code with hook k - 1, MDS by {base.statement}"
        return replace(base, statement="Remark 16", reason=reason)
    return _roth_lempel(structure, max_cost)


def certificate_by_theorem(structure: Structure, max_cost: Limit) -> MdsCertificate | None:
    """Return the verdict of the first statement that applies, with no search over subsets."""
    if not (twisted := twisted_form(structure)):
        return None
    if (structure := twisted).appended:
        return _extended(structure, max_cost)
    if not structure.space.active_terms:
        return MdsCertificate(True, "the degree bound", "it is a generalized Reed-Solomon code")
    # A certificate that says no is false, so only the last of these may give one.
    return (
        subgroup_certificate(structure)
        or _corollary_22(structure)
        or _proposition_5(structure)
        or _lemmas_9_and_14(structure, max_cost)
    )
