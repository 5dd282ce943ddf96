"""Wherever a list is taken, an iterator serves too, though it can be read only once."""

import pytest
from sage.all import GF, infinity, polygen

import sage_twisted_rs as trs
from sage_twisted_rs import TwistedReedSolomonCode as TRS

F = GF(16, "a")
a, x = F.gen(), polygen(F)
FOUR, SUBFIELD, UNITS = [0, 1, a, a + 1], [0, 1, a**5, a**10], [1, a, 1, 1]
SIX = [*FOUR, a**2, a**3]
C = TRS(SIX, 2, 1, 0, a)

# Each call passes its lists through L.
CALLS = [
    lambda L: TRS(L(FOUR), 2, L([1]), L([0]), L([a]), L(UNITS)),
    lambda L: TRS.from_twist_matrix(L(FOUR), L([[0, a], [0, 0]]), L(UNITS)),
    lambda L: trs.star_twisted_code(13, 4, 2, evaluation_points=L([1, 3, 9, 0])),
    lambda L: trs.star_twisted_code(13, 4, 2, subgroup=L([3])),
    lambda L: trs.dual_star_twisted_code(13, 4, 2, evaluation_points=L([1, 5, 8, 12])),
    lambda L: trs.plus_twisted_code(F, 4, 2, evaluation_points=L(FOUR)),
    lambda L: trs.plus_twisted_code(F, 4, 2, subgroup=L([1, a])),
    lambda L: trs.subfield_chain_code(4, 4, 2, L([1]), L([0]), evaluation_points=L(GF(4, "c"))),
    lambda L: trs.subfield_chain_code(4, 4, 2, 1, 0, coefficients=L([a])),
    lambda L: trs.power_basis_code(4, 4, 2, L([1]), L([0]), field=F, evaluation_points=L(SUBFIELD)),
    lambda L: trs.power_basis_code(4, 4, 2, 1, 0, coefficients=L([a])),
    lambda L: trs.roth_lempel_code(L(FOUR), 2, a),
    lambda L: trs.generalized_roth_lempel_code(L(FOUR), 2, L([[0, 1], [1, a]]), L(UNITS)),
    lambda L: trs.polynomial_code(L([1, x]), L(FOUR), L(UNITS)),
    lambda L: trs.twisted_goppa_code(x**3 + a, L(F), L([1]), L([2]), L([a])),
    lambda L: trs.mds_coefficients(L(FOUR), 2, L([1]), L([0])),
    lambda L: trs.grs_polynomial(L(SIX), 3, L([1]), L([0])),
    lambda L: trs.systematic_polynomials(L(SIX), 3, L([1]), L([0])),
    lambda L: (trs.grs_zero_bound(L([9, 8])), trs.non_grs_fraction_bound(L([9, 8]))),
    lambda L: trs.is_k_sum_generator(L(SIX), 2, "+"),
    lambda L: trs.is_sum_product_free(L([a]), 4),
    lambda L: trs.classify(7, 5, 2, L([1]), L([0])).representatives,
    lambda L: trs.equivalence_classes(L([C, C.dual_code(), C])),
    lambda L: trs.census(lambda k: TRS(SIX, k), L([(2,), (3,)]), L(["is_mds"]), workers=1).rows,
    lambda L: trs.Campaign(L([[23, 22, 15, 1, 2]])),
    lambda L: C.extend(L([[1, 0], [a, 1]])),
    lambda L: C.decoder("KeyEquation").minimal_solution(L([1, 0, 0, 0, 0, 0])),
    lambda L: list(trs.plot_failure_rates(L([C.decoder()]), L([2, 3]), 5, seed=1)[0]),
]


def once(values):
    return (once(v) if isinstance(v, list) else v for v in values)


@pytest.mark.parametrize("call", CALLS, ids=range(len(CALLS)))
def test_an_iterator_gives_what_a_list_gives(call):
    assert call(once) == call(list)


CODES = {
    "twisted": C,
    "extended": C.extend_at_infinity(),
    "polynomial": trs.polynomial_code([1, x**2], [infinity, *SIX]),
    "plain": C.direct_sum(TRS(FOUR, 1)),
    "subcode": trs.twisted_goppa_code(x**3 + a, list(F)[:15], 1, 2, a),
}


@pytest.mark.parametrize("code", CODES.values(), ids=CODES)
def test_so_it_does_for_the_methods_of_each_kind_of_code(code):
    n, k, positions = code.length(), code.dimension(), list(code.information_set())
    sent = code.encode([1] * k).list()
    word = [sent[0] + 1, *sent[1:]]

    def results(L):
        yield code.punctured(L([1])), code.shortened(L([0])), code.scaled(L([1] * n))
        yield code.permuted_code(L([2, 1])), code.is_permutation_automorphism(L([2, 1]))
        yield code.distance_to_code(L(word)), code.is_deep_hole(L(word)), code.syndrome(L(word))
        yield code.is_information_set(L(positions)), code.encode(L([1] * k))
        yield code.encoder("Systematic", systematic_positions=L(positions)).generator_matrix()
        yield [code.unencode(L(sent), name) for name in code.encoders_available()]
        for decoder in (code.decoder(), code.decoder("Nearest"), code.decoder("NearestNeighbor")):
            yield decoder.decode_to_message(L(word)), decoder.decode_many(L([word]))
        if "ErrorErasure" in code.decoders_available():
            yield code.decode_to_code((L(word), L([1] + [0] * (n - 1))), "ErrorErasure")
            yield code.decoder("Pencil").decode_to_list(L(word))

    assert list(results(once)) == list(results(list))
