"""Whether two codes have the same codewords."""

from __future__ import annotations

from ..algebra import encoding
from ..algebra.generators import generator_of, reducing_cost
from ..algebra.structure import Structure, structure_of
from ..support.compat import Code
from ..support.costs import MAX_COST, QUICK, check_cost


def _by_data(first: Structure, second: Structure) -> bool | None:
    """On the same points and multipliers, a code has only one twist matrix."""
    if first.has_data_of(second):
        return True
    if not first.has_points_of(second):
        return None
    if not (first.space.is_twisted and second.space.is_twisted):
        return None
    u, v = first.multipliers, second.multipliers
    if u != v and (first.appended or any(x * v[0] != y * u[0] for x, y in zip(u, v))):
        return None
    return (first.space.tails, first.appended) == (second.space.tails, second.appended)


def are_equal(code: Code, other: Code) -> bool:
    """Return whether the codes are equal, from their structure where that tells."""
    if any(
        getattr(code, size)() != getattr(other, size)()
        for size in ("base_field", "length", "dimension")
    ):
        return False
    if code is other:
        return True
    first, second = structure_of(code), structure_of(other)
    if first and second and (known := _by_data(first, second)) is not None:
        return known
    cost = reducing_cost(code) + reducing_cost(other)
    if (
        first
        and second
        and encoding.word_cost(first) <= min(cost // 4, 2 * QUICK)
        and not encoding.is_codeword(second, *encoding.sample_words(first, 1))
    ):
        return False
    work = f"comparing two [{code.length()}, {code.dimension()}] codes"
    check_cost(work, cost, MAX_COST, remedy="is_subcode(other, max_cost=None) tells it anyway")
    return generator_of(code).row_basis() == generator_of(other).row_basis()
