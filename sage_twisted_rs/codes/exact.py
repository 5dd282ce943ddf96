"""The exact answers as methods, for our codes and for the plain codes derived from them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.coding.linear_code import AbstractLinearCode
from sage.rings.integer import Integer

from ..algebra.generators import generator_of
from ..decoders import word_distance
from ..duality import hulls
from ..duality.forms import Form, InnerProduct
from ..equivalence import grs
from ..equivalence.canonical.labelling import canonical_form
from ..equivalence.equality import are_equal
from ..equivalence.groups import AutomorphismGroup, automorphism_group
from ..equivalence.monomial import is_equivalent, permutation_between
from ..invariants import distance, mds, quantum, scalings, schur_products, weights
from ..invariants.certificates import GrsCertificate, MdsCertificate
from ..invariants.cosets import covering
from ..invariants.generalized_weights import generalized_hamming_weights
from ..support import inputs
from ..support.compat import Code, Matrix, Vector
from ..support.costs import MAX_COST, Limit
from .inherited import Combinations, Enumerators, Groups, Module

# Up to this length the hash tells codes apart; beyond, an echelon form is too dear for it.
HASHED_LENGTH = 64


class ExactCode(Combinations, Enumerators, Groups, Module):
    """The methods that all our codes have, beside those of every Sage linear code.

    Every code that comes out of one of ours has them too, twisted or not.
    """

    def __eq__(self, other: Any) -> bool:
        return isinstance(other, AbstractLinearCode) and are_equal(self, other)

    def __hash__(self) -> int:
        def compute() -> int:
            n, k, q = self.length(), self.dimension(), self.base_field().order()
            if n > HASHED_LENGTH:
                return hash((q, n, k))
            # As Sage hashes a LinearCode whose matrix is reduced.
            return hash(
                (f"[{n}, {k}] linear code over GF({q})", generator_of(self).row_basis().in_sage)
            )

        return self._remember("hash", compute)

    def mds_certificate(self, *, max_cost: Limit = MAX_COST) -> MdsCertificate:
        """See :func:`~sage_twisted_rs.mds_certificate`."""
        return self._remember("mds", lambda: mds.mds_certificate(self, max_cost=max_cost))

    def is_mds(self, *, max_cost: Limit = MAX_COST) -> bool:
        """See :func:`~sage_twisted_rs.is_mds`."""
        return self.mds_certificate(max_cost=max_cost).verdict

    def is_near_mds(self, *, max_cost: Limit = MAX_COST) -> bool:
        """See :func:`~sage_twisted_rs.is_near_mds`."""
        return distance.is_near_mds(self, max_cost=max_cost)

    def minimum_distance(
        self, algorithm: str | None = None, *, max_cost: Limit = MAX_COST
    ) -> Integer:
        """See :func:`~sage_twisted_rs.minimum_distance`. An ``algorithm`` is one of Sage's."""
        if algorithm is not None:
            return self._for_gap("the minimum distance").minimum_distance(algorithm)
        return self._remember(
            "distance", lambda: distance.minimum_distance(self, max_cost=max_cost)
        )

    def minimum_weight_codeword(self, *, max_cost: Limit = MAX_COST) -> Vector:
        """See :func:`~sage_twisted_rs.minimum_weight_codeword`."""
        return distance.minimum_weight_codeword(self, max_cost=max_cost)

    def distance_bounds(self) -> tuple[Integer, Integer]:
        """See :func:`~sage_twisted_rs.distance_bounds`."""
        return distance.distance_bounds(self)

    def singleton_defect(self, *, max_cost: Limit = MAX_COST) -> Integer:
        """See :func:`~sage_twisted_rs.singleton_defect`."""
        return self.length() - self.dimension() + 1 - self.minimum_distance(max_cost=max_cost)

    def weight_distribution(
        self, algorithm: str | None = None, *, max_cost: Limit = MAX_COST
    ) -> list[Integer]:
        """See :func:`~sage_twisted_rs.weight_distribution`. An ``algorithm`` is one of Sage's."""
        if algorithm is not None and self.dimension():
            if algorithm == "binary" and self.base_field().order() != 2:
                raise ValueError('algorithm = "binary" needs a code over GF(2)')
            return list(self._for_gap("the weights").weight_distribution(algorithm))
        return list(
            self._remember("weights", lambda: weights.weight_distribution(self, max_cost=max_cost))
        )

    spectrum = weight_distribution

    def generalized_hamming_weights(self, *, max_cost: Limit = MAX_COST) -> list[Integer]:
        """See :func:`~sage_twisted_rs.generalized_hamming_weights`."""
        return generalized_hamming_weights(self, max_cost=max_cost)

    def covering_radius(self, *, max_cost: Limit = MAX_COST) -> Integer:
        """See :func:`~sage_twisted_rs.covering_radius`."""
        return self._remember("radius", lambda: covering.covering_radius(self, max_cost=max_cost))

    def coset_weight_distribution(self, *, max_cost: Limit = MAX_COST) -> list[Integer]:
        """See :func:`~sage_twisted_rs.coset_weight_distribution`."""
        return covering.coset_weight_distribution(self, max_cost=max_cost)

    def deep_holes(self, *, max_cost: Limit = MAX_COST) -> Iterator[Vector]:
        """See :func:`~sage_twisted_rs.deep_holes`."""
        return covering.deep_holes(self, max_cost=max_cost)

    def is_deep_hole(self, word: Any, *, max_cost: Limit = MAX_COST) -> bool:
        """See :func:`~sage_twisted_rs.is_deep_hole`."""
        return word_distance.is_deep_hole(self, word, max_cost=max_cost)

    def distance_to_code(self, word: Any, *, max_cost: Limit = MAX_COST) -> Integer:
        """See :func:`~sage_twisted_rs.distance_to_code`."""
        return word_distance.distance_to_code(self, word, max_cost=max_cost)

    def hull(
        self, inner_product: InnerProduct = "euclidean", *, max_cost: Limit = MAX_COST
    ) -> Code:
        """See :func:`~sage_twisted_rs.hull`."""
        return self._spanned_by(hulls.hull_basis(self, Form.checked(self, inner_product), max_cost))

    def is_lcd(
        self, inner_product: InnerProduct = "euclidean", *, max_cost: Limit = MAX_COST
    ) -> bool:
        """See :func:`~sage_twisted_rs.is_lcd`."""
        return hulls.is_lcd(self, inner_product, max_cost=max_cost)

    def is_self_orthogonal(
        self, inner_product: InnerProduct = "euclidean", *, max_cost: Limit = MAX_COST
    ) -> bool:
        """See :func:`~sage_twisted_rs.is_self_orthogonal`."""
        return hulls.is_self_orthogonal(self, inner_product, max_cost=max_cost)

    def is_self_dual(
        self, inner_product: InnerProduct = "euclidean", *, max_cost: Limit = MAX_COST
    ) -> bool:
        """See :func:`~sage_twisted_rs.is_self_dual`."""
        return hulls.is_self_dual(self, inner_product, max_cost=max_cost)

    def self_orthogonal_multipliers(
        self, inner_product: InnerProduct = "euclidean", *, max_cost: Limit = MAX_COST
    ) -> Vector | None:
        """See :func:`~sage_twisted_rs.self_orthogonal_multipliers`."""
        return scalings.self_orthogonal_multipliers(self, inner_product, max_cost=max_cost)

    def with_hull_dimension(
        self,
        dimension: int,
        inner_product: InnerProduct = "euclidean",
        *,
        max_cost: Limit = MAX_COST,
    ) -> Code | None:
        """See :func:`~sage_twisted_rs.with_hull_dimension`."""
        v = scalings.hull_multipliers(self, dimension, inner_product, max_cost)
        return v and self._scaled(v, max_cost)

    def quantum_parameters(
        self, inner_product: InnerProduct = "euclidean", *, max_cost: Limit = MAX_COST
    ) -> quantum.QuantumParameters:
        """See :func:`~sage_twisted_rs.quantum_parameters`."""
        return quantum.quantum_parameters(self, inner_product, max_cost=max_cost)

    def schur_square(self, *, max_cost: Limit = MAX_COST) -> Code:
        """See :func:`~sage_twisted_rs.schur_square`."""
        return self._spanned_by(schur_products.product_basis(self, self, max_cost))

    def grs_certificate(self, *, max_cost: Limit = MAX_COST) -> GrsCertificate:
        """See :func:`~sage_twisted_rs.grs_certificate`."""
        return grs.grs_certificate(self, max_cost=max_cost)

    def is_grs(self, *, max_cost: Limit = MAX_COST) -> bool:
        """See :func:`~sage_twisted_rs.is_grs`."""
        return grs.is_grs(self, max_cost=max_cost)

    def as_grs(self, *, max_cost: Limit = MAX_COST) -> Code:
        """See :func:`~sage_twisted_rs.as_grs`."""
        return grs.as_grs(self, max_cost=max_cost)

    def is_equivalent(
        self, other: Code, equivalence: str = "linear", *, max_cost: Limit = MAX_COST
    ) -> bool:
        """See :func:`~sage_twisted_rs.is_equivalent`."""
        return is_equivalent(self, other, equivalence, max_cost=max_cost)

    def canonical_form(self, equivalence: str = "linear", *, max_cost: Limit = MAX_COST) -> Matrix:
        """See :func:`~sage_twisted_rs.canonical_form`."""
        return canonical_form(self, equivalence, max_cost=max_cost)

    def automorphism_group(
        self, equivalence: str = "linear", *, max_cost: Limit = MAX_COST
    ) -> AutomorphismGroup:
        """See :func:`~sage_twisted_rs.automorphism_group`."""
        return automorphism_group(self, equivalence, max_cost=max_cost)

    def is_permutation_equivalent(
        self, other: Code, algorithm: str | None = None, *, max_cost: Limit = MAX_COST
    ) -> Any:
        """Return whether permuting the positions, with no scaling, takes this code to ``other``.

        With ``algorithm="verbose"`` a yes comes as ``(True, p)``, where
        ``self.permuted_code(p) == other``.
        """
        if algorithm is not None:
            inputs.choice("algorithm", algorithm, ["verbose"])
        permutation = permutation_between(self, other, max_cost)
        return (
            (True, permutation)
            if algorithm and permutation is not None
            else permutation is not None
        )
