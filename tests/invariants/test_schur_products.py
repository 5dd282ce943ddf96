import oracles
import pytest
from sage.all import GF
from samples import LARGE, SMALL, TINY, extended, linear, over, twisted

import sage_twisted_rs as trs
from sage_twisted_rs import TwistedReedSolomonCode as TRS


@over(TINY + SMALL + LARGE[1:3])
def test_products_against_all_pairs_of_rows(F, rng):
    for _ in range(10):
        n = rng.randint(3, min(F.order(), 16))
        C, G = twisted(F, rng, n, rng.randint(1, (n + 1) // 2))
        other, H = twisted(F, rng, n)
        same_points = TRS(
            C.evaluation_points(),
            other.dimension(),
            other.twists(),
            other.hooks(),
            other.coefficients(),
        )
        for D in (C, other, same_points, linear(F, rng, n, 2)[0]):
            assert oracles.row_space(trs.schur_product(C, D)) == oracles.schur_space(
                G, D.generator_matrix()
            )
        E, H = extended(F, rng, n, rng.randint(1, n - 1), None, 2)
        assert oracles.row_space(E.schur_square()) == oracles.schur_space(H, H)


def test_a_long_code():
    F = GF(256, "a")
    C = TRS([x for x in F if x], 100, 1, 0, F.gen())
    assert C.schur_square().dimension() == 200


def test_bad_input():
    with pytest.raises(ValueError, match="same length and field"):
        trs.schur_product(TRS(GF(5), 2), TRS(GF(7), 2))
