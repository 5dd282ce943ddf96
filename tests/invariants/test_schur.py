from itertools import product

import oracles
import pytest
from sage.all import GF, polygen, prod
from samples import SMALL, over, twisted

import sage_twisted_rs as trs


@over(SMALL)
def test_lemma_25_and_proposition_26(F, rng):
    for _ in range(30):
        C, G = twisted(F, rng, 13, rng.randint(1, 6))
        k, terms = (
            C.dimension(),
            [(t, h) for t, h, x in zip(C.twists(), C.hooks(), C.coefficients()) if x],
        )
        S = {max([i] + [k - 1 + t for t, h in terms if h == i]) for i in range(k)}
        sets = C.schur_degree_sets()
        assert set(sets.basis) == S and set(sets.basis_sums) == {
            a + b for a in S for b in S if a + b < 13
        }
        assert set(sets.basis_sums) <= set(sets.products) <= set(sets.reduced_products)
        assert (
            C.schur_square_lower_bound()
            == len(sets.reduced_products)
            <= oracles.schur_space(G, G).dimension()
        )


def test_definition_8_against_all_polynomials(rng):
    F = GF(7)
    for _ in range(10):
        C, _ = twisted(F, rng, 7, 2, 3)
        g, G = C.basis_polynomials(), prod(polygen(F) - a for a in F)
        lines = [g[1], *(g[0] + c * g[1] for c in F)]
        products = [f * h for f, h in product(lines, lines)]
        sets = C.schur_degree_sets()
        assert set(sets.products) == {f.degree() for f in products if f.degree() < 7}
        assert set(sets.reduced_products) <= {(f % G).degree() for f in products}


def test_bad_input():
    with pytest.raises(ValueError, match="need a code with a twisted basis"):
        trs.schur_degree_sets(trs.glynn_code())
