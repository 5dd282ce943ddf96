"""Whether two linear codes are equivalent, and by which map.

A yes is a map that is checked. A no is an invariant that differs, or two canonical forms.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import Any

import numpy
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.matrix.constructor import matrix

from ..algebra.generators import RowSpace, check_matrix
from ..algebra.matrices import Array, Dense
from ..algebra.prices import prices
from ..algebra.structure import Structure, structure_of
from ..invariants import weights
from ..invariants.cauchy import line_of
from ..invariants.schur_products import product_basis
from ..support import inputs
from ..support.compat import Code, Field, Matrix
from ..support.costs import MAX_COST, QUICK, Limit, cheapest, check_cost, limit, try_budget
from .canonical.labelling import EQUIVALENCES, Labelling, conjugates, least_labelling
from .canonical.pair_colours import fingerprints, pair_cost
from .canonical.refinement import SHORT_WALK, root_cost
from .maps import Map, Placed, Source, between_orders, moebius_maps, scalings, within_first_forms
from .recovery.displacement import open_positions
from .recovery.search import recovered, recovery_cost
from .same_field import FieldIdentifier

QUICK_FORM = QUICK // 5  # a canonical form of this cost needs no cheaper try


def form_cost(field: Field, k: int, n: int) -> int:
    """Return the steps of the canonical form of a code with no symmetry."""
    return 4 * prices(field).reduced_matrix(k, n) + root_cost(field, min(k, n - k), n)


def _trying_cost(field: Field, k: int, n: int) -> int:
    """Return the steps of the tries that come before the canonical forms."""
    price = prices(field)
    return 3 * price.reduced_matrix(k, n) + 4 * price.product(n, min(k, n - k), n) + 100 * n * n


def check_first_tries(field: Field, k: int, n: int, max_cost: Limit) -> None:
    """Refuse at once where even those tries would take long."""
    if (needed := _trying_cost(field, k, n)) > try_budget(max_cost):
        check_cost(
            f"the canonical form of a [{n}, {k}] code",
            form_cost(field, k, n),
            max_cost,
            f"With max_cost={needed * 200:.0e}, the likeliest maps and cheap invariants are tried",
        )


class Profile:
    """A code, and what has been computed of it that an equivalence preserves."""

    def __init__(
        self, G: Dense, structure: Structure | None, equivalence: str, max_cost: Limit
    ) -> None:
        self.G, self.equivalence, self.max_cost = G, equivalence, max_cost
        self.structure = structure if structure and structure.field is G.field else None
        self.is_quick = G.nrows in (0, G.ncols) or (
            form_cost(G.field, G.nrows, G.ncols) <= min(QUICK_FORM, limit(max_cost))
        )

    @cached_property
    def labelling(self) -> Labelling:
        return least_labelling(self.G, self.equivalence, self.max_cost)

    @property
    def fingerprint(self) -> int | None:
        """A hash that tells most short codes apart, where it costs less than a canonical form."""
        G = self.G if 2 * self.G.nrows <= self.G.ncols else self.G.kernel()
        if G.nrows < 2 or pair_cost(prices(G.field), *G.shape) > SHORT_WALK:
            return None
        matrices = conjugates(G, self.equivalence) if self.equivalence == "semilinear" else [G]
        return int(fingerprints(G.field, numpy.array([M.numbers() for M in matrices])).min())

    @cached_property
    def is_grs(self) -> bool:
        return line_of(self.G) is not None

    @cached_property
    def invariants(self) -> tuple[Any, ...]:
        """Some that cost little beside the canonical form. The sizes alone decide which."""
        if self.is_grs:
            return (True,)
        G, price, budget = self.G, prices(self.G.field), try_budget(self.max_cost)
        smaller = RowSpace(G.row_basis() if 2 * G.nrows <= G.ncols else G.reduced_kernel())
        pairs = smaller.dimension() * (smaller.dimension() + 1) // 2
        batch = price.reduced_matrix(min(pairs, 3 * G.ncols), G.ncols)
        quick = batch * -(-pairs // (2 * G.ncols)) <= budget
        square = product_basis(smaller, smaller, None).nrows if quick else None
        counting = cheapest(method(smaller) for method in weights.METHODS)
        # The form for permutations alone seldom costs what form_cost says.
        worth = form_cost(G.field, G.nrows, G.ncols) // 8 * (self.equivalence != "permutational")
        cheap = counting.cost <= min(worth, 2 * QUICK, limit(self.max_cost))
        return False, square, cheap and tuple(counting.run())

    @cached_property
    def recovered(self) -> Placed | None:
        """The points that the matrix fixes, if finding them is cheaper than the canonical form."""
        field, (k, n) = self.G.field, self.G.shape
        if recovery_cost(prices(field), n) > min(form_cost(field, k, n), limit(self.max_cost)):
            return None
        if not (found := recovered(self.G, 0)):
            return None
        x = Dense.from_row(field, found.points.values)
        return Placed.of(found, open_positions(self.G[:, : found.n], x))


def _guesses(source: Profile, target: Profile, power: int) -> Iterator[Array]:
    """Yield the permutations that cost little to find, for this conjugate of the source."""
    yield numpy.arange(source.G.ncols)
    first, second = source.structure, target.structure
    if first and second:
        yield from Placed.of(first).permutations(Placed.of(second), power, scalings)
    budget, scaling = try_budget(source.max_cost) // 4, source.equivalence != "permutational"
    yield from within_first_forms(source.G**power, target.G, scaling, min(budget, QUICK))


def _by_points(source: Profile, target: Profile, power: int) -> Iterator[Array]:
    """Yield the permutations that take the recovered points of one code to those of the other."""
    if (first := source.recovered) and (second := target.recovered):
        yield from first.permutations(second, power, scalings)
        if source.G.ncols**3 * 40 * prices(source.G.field).loop <= limit(source.max_cost):
            yield from first.permutations(second, power, moebius_maps)


def _first_map(source: Profile, target: Profile, guesses: Any, budget: float) -> Map | None:
    G, scaling = source.G, source.equivalence != "permutational"
    each = 2 * prices(G.field).reduced_matrix(G.nrows, G.ncols)
    for exponent, conjugate in enumerate(conjugates(G, source.equivalence)):
        fixed, power = Source(conjugate, scaling), int(G.field.characteristic()) ** exponent
        for images in islice(
            guesses(source, target, power), 3 + int(min(budget, MAX_COST) // each)
        ):
            if found := fixed.map_to(target.G, images):
                return found
    return None


def find_map(source: Profile, target: Profile) -> Map | None:
    """Return a map between two codes of one field and size, if there is one.

    For semilinear equivalence, it starts from some conjugate of the source.
    """
    if not source.is_quick:
        if found := _first_map(source, target, _guesses, try_budget(source.max_cost)):
            return found
        if source.invariants != target.invariants:
            return None
        budget = limit(source.max_cost) / 4
        if not source.is_grs and (found := _first_map(source, target, _by_points, budget)):
            return found
    first, second = source.labelling, target.labelling
    if first.key != second.key:
        return None
    return Source(first.G, first.scaling).map_to(
        second.G, between_orders(first.order, second.order)
    )


def _map_between(code: Code, other: Code, equivalence: str, max_cost: Limit) -> Map | None:
    pair = inputs.linear_code("code", code), inputs.linear_code("other", other)
    inputs.choice("equivalence", equivalence, EQUIVALENCES)
    if len({(C.base_field().order(), C.length(), C.dimension()) for C in pair}) > 1:
        return None
    field, k, n = code.base_field(), int(code.dimension()), int(code.length())
    first, second = structure_of(code), structure_of(other)
    if first and second and first.has_data_of(second):
        return Map(numpy.arange(n), Dense.ones(field, 1, n))
    if 0 < k < n:
        check_first_tries(field, k, n, max_cost)
    fields = FieldIdentifier()
    G, H = (fields.generator_of(C, max_cost) for C in pair)
    if G.field is not H.field:
        return None
    return find_map(
        Profile(G, first, equivalence, max_cost), Profile(H, second, equivalence, max_cost)
    )


def monomial_equivalence(code: Code, other: Code, *, max_cost: Limit = MAX_COST) -> Matrix | None:
    """Return a monomial matrix M that takes the words c of ``code`` to those, cM, of ``other``.

    The result is ``None`` if there is none, also for different lengths, dimensions or
    fields; two fields with one modulus count as the same. Field automorphisms are not
    used. Long twisted codes are matched by their recovered points. If that fails and no cheap
    invariant differs, it takes the canonical forms.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode, monomial_equivalence
        sage: C = TwistedReedSolomonCode([1, 2, 3, 4, 5, 6, 7], 3, 1, 0, 8, field=GF(13))
        sage: D = TwistedReedSolomonCode([1, 2, 4, 6, 8, 10, 12], 3, 1, 0, 1, field=GF(13))
        sage: M = monomial_equivalence(C, D)
        sage: LinearCode(C.generator_matrix() * M) == D
        True
    """
    if (found := _map_between(code, other, "linear", max_cost)) is None:
        return None
    field, n = code.base_field(), code.length()
    check_matrix("a monomial matrix", code, prices(field).memory(n**2), max_cost)
    entries = dict(zip(enumerate(found.images.tolist()), found.factors.row(0)))
    return matrix(field, n, n, entries, sparse=False)


def is_equivalent(
    code: Code, other: Code, equivalence: str = "linear", *, max_cost: Limit = MAX_COST
) -> bool:
    """Return whether permuting and scaling the positions takes one code to the other.

    ``equivalence`` is as for :func:`canonical_form`.

    EXAMPLES::

        sage: from sage_twisted_rs import glynn_code, is_equivalent
        sage: is_equivalent(glynn_code(), glynn_code().dual_code())
        True
    """
    return _map_between(code, other, equivalence, max_cost) is not None


def permutation_between(code: Code, other: Code, max_cost: Limit) -> Any:
    """Return a permutation p with ``code.permuted_code(p) == other``, or ``None``."""
    if (found := _map_between(code, other, "permutational", max_cost)) is None:
        return None
    return SymmetricGroup(code.length())((found.images + 1).tolist()).inverse()
