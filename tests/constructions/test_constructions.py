from collections import Counter

import oracles
import pytest
from sage.all import GF, infinity, polygen, random, set_random_seed, vector
from samples import element, over, points

import sage_twisted_rs as trs
from sage_twisted_rs import TwistedReedSolomonCode as TRS

F13, F16 = GF(13), GF(16, "a")


@over([GF(3), GF(7), GF(9, "a"), F13, F16, oracles.non_conway(16), GF(8, "a")])
def test_definition_3_theorem_10_and_erratum_3(F):
    longest = (F.order() - 1) // min((F.order() - 1).prime_divisors()) + 1
    for n in range(2, longest + 1):
        for k in range(1, n):
            C = trs.star_twisted_code(F, n, k)
            assert (C.length(), C.twists(), C.hooks()) == (n, (1,), (0,))
            assert (
                oracles.is_mds(C.generator_matrix())
                and C.mds_certificate().statement == "Theorem 10"
            )
    with pytest.raises(ValueError, match=f"longest.*has length {longest}$"):
        trs.star_twisted_code(F, longest + 1, 1)


@over([GF(4, "a"), GF(9, "a"), F16, oracles.non_conway(16), GF(27, "a")])
def test_definition_5_theorem_15_and_remark_16(F):
    longest = F.order() // F.characteristic()
    for n in range(2, longest + 1):
        for k in range(1, n):
            C, E = trs.plus_twisted_code(F, n, k), trs.plus_twisted_code(F, n + 1, k, infinity=True)
            assert (C.twists(), C.hooks(), E.length()) == ((1,), (k - 1,), n + 1)
            assert oracles.is_mds(C.generator_matrix()) and oracles.is_mds(E.generator_matrix())
            assert k == 1 or C.mds_certificate().statement == "Theorem 15"
            assert E.mds_certificate().statement == "Remark 16"
    with pytest.raises(ValueError, match=f"length {longest}, or {longest + 1} with infinity=True"):
        trs.plus_twisted_code(F, longest + 1, 1)


@pytest.mark.parametrize("q, n", [(13, 6), (16, 5), (17, 8), (25, 8), (2**61 - 1, 7)])
def test_corollary_22(q, n):
    for k in range(2, n - 1):
        C = trs.dual_star_twisted_code(q, n, k)
        assert (C.twists(), C.hooks()) == ((n - k,), (k - 1,)) and oracles.is_mds(
            C.generator_matrix()
        )
        assert C.mds_certificate().statement == "Corollary 22"
        assert C.dual_code().mds_certificate().statement == "Theorem 10"


@pytest.mark.parametrize("q0", [5, 7, 8, 9])
@pytest.mark.parametrize("count", [0, 1, 2, 3])
def test_propositions_6_and_7_and_remark_8(q0, count, rng):
    pairs = rng.sample([(t, h) for t in (1, 2, 3) for h in (0, 1)], count)
    twists, hooks = [t for t, _ in pairs], [h for _, h in pairs]
    for build, degree in ((trs.subfield_chain_code, 2**count), (trs.power_basis_code, count + 1)):
        C = build(q0, 5, 2, twists, hooks)
        assert C.base_field().order() == q0**degree and all(
            a**q0 == a for a in C.evaluation_points()
        )
        assert trs.is_sum_product_free(C.coefficients(), q0) and oracles.is_mds(
            C.generator_matrix()
        )


def test_long_codes_answer_from_their_theorem():
    for C, statement in [
        (trs.star_twisted_code(GF(1009), 505, 200), "Theorem 10"),
        (trs.star_twisted_code(GF(2**127 - 1), 100, 40), "Theorem 10"),
        (trs.plus_twisted_code(GF(2**40, "a"), 200, 70), "Theorem 15"),
        (trs.power_basis_code(257, 200, 90, [5, 9, 50], [0, 40, 40]), "Proposition 5"),
    ]:
        assert C.mds_certificate().statement == statement and C.singleton_defect() == 0
        assert "generator_rows" not in vars(C._structure)


def test_the_users_own_choices():
    a = F16.gen()
    assert set(trs.star_twisted_code(F13, 4, 2, subgroup=3).evaluation_points()) == {0, 1, 3, 9}
    assert set(trs.star_twisted_code(F13, 4, 2, subgroup=[5]).evaluation_points()) == {1, 5, 8, 12}
    assert trs.star_twisted_code(F13, 3, 2, evaluation_points=[0, 4, 1], coefficient=5) == TRS(
        [0, 4, 1], 2, 1, 0, F13(5)
    )
    assert set(trs.plus_twisted_code(F16, 4, 2, subgroup=[a, a**2]).evaluation_points()) == {
        0,
        a,
        a**2,
        a + a**2,
    }
    assert trs.plus_twisted_code(
        F16, 3, 2, evaluation_points=[1, a, 0], coefficient=a
    ).coefficients() == (a,)
    b = GF(5**6, "b").gen()
    assert trs.power_basis_code(
        5, 4, 2, [1, 2], [0, 0], coefficients=[b, 2 * b], evaluation_points=[4, 3, 2, 1]
    ).is_mds()
    assert oracles.is_mds(
        trs.subfield_chain_code(5, 5, 2, [1, 2], [0, 1], field=b.parent()).generator_matrix()
    )


@pytest.mark.parametrize(
    "request_, message",
    [
        (lambda: trs.star_twisted_code(F13, 5, 2, subgroup=3), "at most 4"),
        (lambda: trs.star_twisted_code(F13, 5, 2, subgroup=5), "divides q - 1"),
        (lambda: trs.star_twisted_code(F13, 3, 2, evaluation_points=[1, 2, 3]), "proper"),
        (
            lambda: trs.star_twisted_code(F13, 3, 2, subgroup=6, evaluation_points=[1, 2, 3]),
            "holds 2",
        ),
        (lambda: trs.star_twisted_code(F13, 6, 2, coefficient=4), "must lie outside"),
        (lambda: trs.star_twisted_code(GF(2), 2, 1), "no proper subgroup"),
        (lambda: trs.dual_star_twisted_code(F13, 5, 2), "such as 2, 3, 4, 6"),
        (lambda: trs.plus_twisted_code(F13, 3, 2), "prime field"),
        (lambda: trs.plus_twisted_code(F16, 8, 2, coefficient=1), "must lie outside"),
        (lambda: trs.power_basis_code(7, 8, 3, 1, 0), "least subfield that fits has order 8"),
        (lambda: trs.power_basis_code(6, 5, 3, 1, 0), "prime power"),
        (lambda: trs.power_basis_code(7, 5, 3, [1, 2], [0, 0], field=49), "degree above 2"),
        (lambda: trs.subfield_chain_code(7, 5, 3, [1, 2], [0, 0], field=343), "too few"),
        (
            lambda: trs.subfield_chain_code(7, 5, 3, 1, 0, field=49, coefficients=3),
            "outside the subfield",
        ),
        (lambda: trs.random_twisted_code(F13, 14, 3, 1), "only 13 points"),
        (lambda: trs.random_twisted_code(F13, 12, 3, 4), "between 0 and 3"),
        (lambda: trs.roth_lempel_code(F13, 1, 0), "between 2 and 12"),
    ],
)
def test_impossible_requests_say_what_is_possible(request_, message):
    with pytest.raises(ValueError, match=message):
        request_()


def test_example_4_and_erratum_1():
    F = GF(9, "a")
    assert oracles.is_mds(trs.glynn_code().generator_matrix()) and not oracles.is_grs(
        trs.glynn_code().generator_matrix()
    )
    for eta in filter(None, F):
        C = TRS(F, 5, 2, 2, eta)
        assert not oracles.is_mds(C.extend_at_infinity().generator_matrix())
        assert C.extend([0, 0, 0, 0, 1]).is_mds() == (not eta.is_square())


@over([GF(11), GF(16, "a"), GF(2**61 - 1)])
def test_roth_lempel_codes(F, rng):
    for _ in range(10):
        alpha, k, delta = points(F, 6, rng), rng.randint(2, 5), element(F, rng)
        C, m = trs.roth_lempel_code(alpha, k, delta), [element(F, rng) for _ in range(k)]
        f = polygen(F).parent()(m)
        assert C.encode(m) == vector([*map(f, alpha), m[-1], m[-2] + delta * m[-1]])
        assert C.is_mds() == (delta not in oracles.subset_sums(alpha, k - 1, "+"))


def test_random_codes_are_drawn_as_in_the_paper():
    drawn = [trs.random_twisted_code(GF(7), 5, 2, 2, seed) for seed in range(600)]
    assert all(
        len(set(C.twists())) == len(set(C.hooks())) == 2 and all(C.coefficients()) for C in drawn
    )
    for values in (
        [C.evaluation_points() for C in drawn],
        [C.twists() for C in drawn],
        [C.coefficients()[0] for C in drawn],
    ):
        counts = Counter(values)
        assert len(counts) == 6 and min(counts.values()) > 65
    assert 0 in trs.random_twisted_code(F16, 16, 4, 1).evaluation_points()
    assert (
        max(map(int, trs.random_twisted_code(2**89 - 1, 16, 4, 1, seed=1).evaluation_points()))
        > 2**80
    )


def test_a_seed_leaves_sages_state_alone_and_without_one_that_state_governs():
    def draws(seed):
        set_random_seed(5)
        return trs.random_twisted_code(GF(101), 20, 8, 2, seed), random()

    set_random_seed(5)
    first = random()
    assert draws(1)[1] == first and draws(None) == draws(None) and draws(1)[0] != draws(2)[0]


def test_points_from_the_users_own_subfield_and_a_single_generator():
    for build in (trs.subfield_chain_code, trs.power_basis_code):
        C = build(4, 4, 2, 1, 0, evaluation_points=GF(4, "c"))
        assert all(a**4 == a for a in C.evaluation_points()) and C.is_mds()
    assert set(trs.star_twisted_code(F13, 3, 2, subgroup=F13(3)).evaluation_points()) == {1, 3, 9}


@pytest.mark.parametrize("last", [infinity, float("inf")], ids=["Sage", "Python"])
def test_infinity_among_finite_points_is_told_where_it_belongs(last):
    given = {"evaluation_points": [0, 1, last]}
    for build in (
        lambda: TRS(dimension=2, field=F13, **given),
        lambda: trs.roth_lempel_code(dimension=2, delta=F13(1), **given),
        lambda: trs.generalized_roth_lempel_code(dimension=2, matrix=[[F13(1)]], **given),
        lambda: trs.star_twisted_code(F13, 3, 2, **given),
        lambda: trs.dual_star_twisted_code(F13, 3, 2, **given),
        lambda: trs.plus_twisted_code(F16, 3, 2, **given),
        lambda: trs.subfield_chain_code(4, 3, 2, 1, 0, **given),
        lambda: trs.power_basis_code(4, 3, 2, 1, 0, field=F16, **given),
    ):
        with pytest.raises(TypeError, match=r"evaluation_points\[2\].*see extend_at_infinity"):
            build()
