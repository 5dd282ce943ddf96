import pickle
import subprocess
import sys
from importlib import import_module
from itertools import product

import numpy
import oracles
import pytest
from sage.all import (
    GF,
    ZZ,
    Integer,
    LinearCode,
    channels,
    codes,
    infinity,
    latex,
    matrix,
    polygen,
    set_random_seed,
    vector,
)
from sage.all import TestSuite as SageSuite
from sage.coding.decoder import DecodingError
from sage.coding.encoder import EncodingError
from samples import LARGE, SMALL, TINY, codeword, corrupted, element, extended, over, twisted

from sage_twisted_rs import ExtendedTwistedReedSolomonCode, glynn_code
from sage_twisted_rs import TwistedReedSolomonCode as TRS
from sage_twisted_rs.algebra import encoding

F11, F16 = GF(11), GF(16, "a")


@pytest.fixture
def C():
    return TRS(range(10), 4, [1, 3], [0, 2], [5, 7], field=F11)


@over(TINY + SMALL + LARGE)
def test_definition_1_lemma_1_and_proposition_2(F, rng):
    for _ in range(8):
        C, G = twisted(F, rng, rng.randint(2, min(F.order(), 20)))
        n, k, alpha, v = C.length(), C.dimension(), C.evaluation_points(), C.column_multipliers()
        assert C.generator_matrix() == G and G.rank() == k
        assert matrix([[x * g(a) for a, x in zip(alpha, v)] for g in C.basis_polynomials()]) == G
        V = matrix(F, [[x * a**i for a, x in zip(alpha, v)] for i in range(n)])
        assert V[:k] + C.twist_matrix() * V[k:] == G
        assert C.twist_rank() == C.twist_matrix().rank()
        assert TRS.from_twist_matrix(alpha, C.twist_matrix(), v).generator_matrix() == G
        m = vector(F, [element(F, rng) for _ in range(k)])
        f = sum(c * g for c, g in zip(m, C.basis_polynomials()))
        assert C.encode(m) == m * G == C.encode(f, "EvaluationPolynomial")
        assert C.unencode(m * G) == m and C.unencode(m * G, "EvaluationPolynomial") == f
        word = corrupted(m * G, 1, rng)
        assert m * G in C and (word in C) == (word in oracles.row_space(G))


def test_remark_3_and_example_4():
    x = polygen(F11)
    C = TRS(range(8), 5, [1, 3, 3], [4, 4, 2], [2, 3, 4], field=F11)
    assert C.basis_polynomials() == (1, x, x**2 + 4 * x**7, x**3, x**4 + 2 * x**5 + 3 * x**7)
    assert TRS(F11, 5, 2, 1, 0) == codes.GeneralizedReedSolomonCode(list(F11), 5)


@pytest.mark.parametrize(
    "code",
    [TRS(GF(5), 2, 1, 0, 2), TRS(GF(4, "a"), 2), TRS(GF(5), 2, 1, 1, 2).extend_at_infinity()],
    ids=str,
)
def test_sage_test_suite(code):
    SageSuite(code).run(raise_on_failure=True)
    for name in code.encoders_available():
        if name != "Systematic":
            SageSuite(code.encoder(name)).run(raise_on_failure=True)
    for name in ("Auto", "KeyEquation", "Pencil", "ErrorErasure"):
        SageSuite(code.decoder(name)).run(raise_on_failure=True)


def test_input_as_people_type_it(C):
    for points in (
        list(range(10)),
        tuple(map(Integer, range(10))),
        numpy.arange(10),
        vector(ZZ, range(10)),
        (i for i in range(10)),
    ):
        assert TRS(points, numpy.int64(4), numpy.array([1, 3]), (0, 2), vector(F11, [5, 7])) == C
    a = F16.gen()
    assert TRS(F16, 3, 1, 0, a) == TRS(list(F16), Integer(6) / 2, [1], [0], [a], field=16)
    assert TRS([0, 1, a], 1, 1, 0, -1).coefficients() == (1,)
    small = F16.subfield(2)
    assert all(x**4 == x and x.parent() is F16 for x in TRS(small, 2, 1, 0, a).evaluation_points())
    assert TRS(GF(3), 1, 1, 0, GF(9, "b").gen()).base_field().order() == 9
    assert (
        TRS.from_twist_matrix(range(4), numpy.array([[1, 0], [0, 2]]), field=F11).twist_rank() == 2
    )


@pytest.mark.parametrize(
    "arguments, message",
    [
        (([1, 2, 12], 1), "distinct.*positions 0 and 2"),
        ((range(5), 0), "dimension.*between 1 and 4"),
        ((range(5), 5), "dimension.*between 1 and 4"),
        ((range(5), 2.0), "dimension.*integer"),
        (([], 1), "at least 2"),
        ((7, 2), "evaluation_points must be a list"),
        ((range(5), 2, 4, 0, 1), r"twists\[0\].*between 1 and 3, but is 4"),
        ((range(5), 2, 0, 0, 1), r"twists\[0\]"),
        ((range(5), 2, 1, 2, 1), r"hooks\[0\].*between 0 and 1, but is 2"),
        ((range(5), 2, [1, 1], [0, 0], [1, 2]), r"\(1, 0\) is repeated"),
        ((range(5), 2, [1, 2], [0], [1, 2]), "same length"),
        ((range(5), 2, [1, 2], [0, 1], [1]), "coefficients must have length 2"),
        ((range(5), 2, 1, 0, 1, [1, 1, 11, 1, 1]), "nonzero, but entry 2"),
        ((range(5), 2, 1, 0, 1, [1, 1]), "column_multipliers must have length 5"),
        ((range(5), 2, 1, 0, GF(13)(2)), "mixed fields"),
        ((range(5), 2, 1, 0, 1, F11), "field="),
        ((range(5), 2, 1, 0, 0.5), "must be an element of GF"),
        (([0, 1, 2, infinity], 2, 1, 0, 1), "see extend_at_infinity"),
    ],
)
def test_bad_parameters(arguments, message):
    with pytest.raises((ValueError, TypeError), match=message):
        TRS(*arguments, field=F11)


def test_bad_fields_and_matrices(C):
    with pytest.raises(ValueError, match="field=GF"):
        TRS(range(5), 2)
    with pytest.raises(TypeError, match="finite field"):
        TRS(range(5), 2, field=ZZ)
    with pytest.raises(ValueError, match=r"reduced modulo 2.*F\.gen\(\)"):
        TRS(F16, 3, 1, 0, 2)
    with pytest.raises(ValueError, match="mixed fields"):
        TRS(F16, 3, 1, 0, oracles.non_conway(16).gen())
    for L in ([], [[1] * 10] * 2, [[1]] * 11, [[]] * 11):
        with pytest.raises(ValueError, match=r"k x \(n - k\)"):
            TRS.from_twist_matrix(F11, L)
    with pytest.raises(ValueError, match="k = 4 rows"):
        C.extend([[1, 2, 3, 4]])


@pytest.mark.parametrize("width", [0, 1, 2, 8, 9])
def test_a_narrow_twist_matrix_is_padded_with_zeros(width):
    L = matrix(F11, 2, width, range(1, 1 + 2 * width))
    for given in (L, [list(row) for row in L]):
        C = TRS.from_twist_matrix(F11, given)
        assert C.twist_matrix() == L.augment(matrix(F11, 2, 9 - width))


def test_bad_words_and_messages(C):
    x = polygen(F11)
    with pytest.raises(ValueError, match="message must have length 4"):
        C.encode([1, 2, 3])
    with pytest.raises(ValueError, match="word must have length 10"):
        C.decode_to_code([1, 2, 3])
    with pytest.raises(ValueError, match="mixed fields"):
        C.decode_to_code(vector(GF(13), range(10)))
    for f, degree in ((x**0, 4), (x**5, 5), (x**11, 11)):
        with pytest.raises(ValueError, match=f"not in the twisted space.*degree {degree} "):
            C.encode(f, "EvaluationPolynomial")
    with pytest.raises(TypeError, match="EvaluationPolynomial"):
        C.encode(x)
    with pytest.raises(ValueError, match="ErrorErasure"):
        C.decode_to_code((C.zero(), vector(GF(2), 10)))
    with pytest.raises(ValueError, match=r"takes max_cost: .*'zeta'"):
        C.decode_to_code(C.zero(), zeta=2)
    with pytest.raises(EncodingError):
        C.unencode([1] + [0] * 9)
    with pytest.raises(ValueError, match=r"Pencil.*'pencil'"):
        C.decoder("pencil")
    assert [1, 2] not in C and "word" not in C and C.encode([1, 2, 3, 4]).list() in C


def test_channels_and_generic_decoders():
    set_random_seed(1)
    C = TRS(range(1, 7), 2, 1, 0, 0, field=GF(7))
    c = C.random_element()
    word = channels.StaticErrorRateChannel(C.ambient_space(), 2).transmit(c)
    for name in ("Auto", "Syndrome", "NearestNeighbor"):
        assert C.decode_to_code(word, name) == c
    assert C.decode_to_code(word, "InformationSet", number_errors=2) == c
    pair = channels.ErrorErasureChannel(C.ambient_space(), 1, 2).transmit(c)
    assert C.decode_to_code(pair, "ErrorErasure") == c


@over(TINY)
def test_punctured_and_shortened(F, rng):
    for _ in range(20):
        n = rng.randint(3, F.order())
        k, columns = rng.randrange(1, n), rng.randrange(3)
        C, G = extended(F, rng, n, k, None, columns) if columns else twisted(F, rng, n, k)
        gone = rng.sample(range(C.length()), rng.randint(1, 2))
        kept = [i for i in range(C.length()) if i not in gone]
        assert oracles.row_space(C.punctured(gone)) == oracles.row_space(
            G.matrix_from_columns(kept)
        )
        vanishing = G.matrix_from_columns(gone).left_kernel().basis()
        rows = [[(m * G)[i] for i in kept] for m in vanishing]
        assert oracles.row_space(C.shortened(gone)) == oracles.span(F, rows, len(kept))


def test_puncturing_keeps_the_class_where_the_twists_fit(C):
    assert C.punctured([0, 5, 9]).twists() == (1, 3)
    assert C.punctured(range(4)).twist_rank() == 2
    assert isinstance(glynn_code().punctured(0), ExtendedTwistedReedSolomonCode)
    assert glynn_code().punctured(9) == glynn_code().twisted_code()
    assert codes.PuncturedCode(C, 1).structured_representation() == C.punctured(1)
    with pytest.raises(ValueError, match="between 0 and 9"):
        C.punctured([10])


def test_equality_is_of_codewords_and_hashes_agree(C):
    plain = LinearCode(C.generator_matrix())
    scaled = TRS(range(10), 4, [3, 1], [2, 0], [7, 5], [3] * 10, field=F11)
    assert (C == plain, plain == C, C != plain, plain != C) == (True, True, False, False)
    assert scaled == C and hash(C) == hash(scaled)
    assert C.encoder() != scaled.encoder()
    assert TRS(range(10), 4, field=F11) != C and C != 3
    as_extension = TRS(range(5), 2, field=F11).extend([1, 5])
    assert len({as_extension, TRS(range(6), 2, field=F11)}) == 1


def test_pickles_open_in_a_fresh_process(rng):
    C, G = twisted(oracles.non_conway(16), rng, 12, 4, 1)
    c = codeword(G, rng)
    options = {"KeyEquation": {"zeta": 3}, "GuruswamiSudan": {"radius": 4}}
    names = ["Auto", "Pencil", "BruteForce", *options]
    decoders = [C.decoder(name, **options.get(name, {})) for name in names]
    things = [C, C.extend_at_infinity(), C.hull(), C.encoder("EvaluationPolynomial"), *decoders]
    script = (
        "import pickle, sys; things, word = pickle.loads(sys.stdin.buffer.read());"
        "found = [D.decode_to_code(word) for D in things[4:]];"
        "sys.stdout.buffer.write(pickle.dumps((things, found)))"
    )
    data = pickle.dumps((things, corrupted(c, 1, rng)))
    output = subprocess.run(
        [sys.executable, "-P", "-c", script], input=data, capture_output=True, check=True
    )
    assert pickle.loads(output.stdout) == (things, [c] * 5)


def stored_call_of(code):
    _, (kind, arguments, _) = pickle.loads(pickle.dumps(code.__reduce__()))
    return kind, arguments


def test_the_stored_form_of_a_code_is_a_call_of_its_public_constructor(C):
    """Pickles of earlier releases name these paths, so they must keep leading here."""
    kind, arguments = stored_call_of(C)
    assert kind is TRS is import_module("sage_twisted_rs.code").TwistedReedSolomonCode
    assert arguments == (tuple(range(10)), 4, (1, 3), (0, 2), (5, 7), (1,) * 10)
    kind, arguments = stored_call_of(C.extend([1, 2, 3, 4]))
    assert kind is import_module("sage_twisted_rs.extended_code").ExtendedTwistedReedSolomonCode
    assert arguments == (C, ((1,), (2,), (3,), (4,)))


@over(TINY + LARGE[1:3])
def test_extended_codes(F, rng):
    C, G = extended(F, rng, 4, 2, 1, 2)
    c = codeword(G, rng)
    assert C.generator_matrix() == G and C.appended_columns() == G[:, 4:]
    assert c in C and corrupted(c, [5], rng) not in C and C.unencode(c) * G == c
    assert C.extend([1, 1]).twisted_code() is C.twisted_code() and C.extend([1, 1]).length() == 7
    base = C.twisted_code()
    top = [g[1 + base.twists()[0]] for g in base.basis_polynomials()]
    assert base.extend_at_infinity().generator_matrix().column(4).list() == top


class TestSagePitfalls:
    def test_decode_to_message_uses_the_connected_encoder_and_takes_options(self, C):
        word = C.encode([0, 0, 3, 0])
        D = C.decoder("KeyEquation", zeta=1)
        assert D.connected_encoder().encode(D.decode_to_message(word)) == word
        assert C.decode_to_message(word, "KeyEquation", zeta=1).list() == [0, 0, 3, 0]

    @pytest.mark.parametrize(
        "options, message",
        [
            ({"zeta": 1.5}, "zeta must be an integer"),
            ({"zeta": -1}, "at least 0"),
            ({"zet": 1}, "zet"),
            ({"solver": "fast"}, "'popov'"),
            ({"max_cost": "a"}, "max_cost"),
        ],
    )
    def test_bad_decoder_options_are_named(self, C, options, message):
        with pytest.raises(ValueError, match=message):
            C.decoder("KeyEquation", **options)

    def test_a_self_dual_code_knows_it(self):
        C = TRS(GF(8, "a"), 4)
        assert C.is_self_dual() and C.dual_code() == C

    def test_encoders_and_decoders_hash(self, C):
        twin = pickle.loads(pickle.dumps(C))
        for name in ("EvaluationVector", "EvaluationPolynomial"):
            assert len({C.encoder(name), twin.encoder(name)}) == 1
        assert (
            len({code.decoder("KeyEquation", zeta=z) for code, z in product((C, twin), (1, 2))})
            == 2
        )

    def test_a_constant_is_a_message_polynomial(self):
        for constant in (1, F16.gen()):
            assert (
                TRS(F16, 3, 1, 2, 1).encode(constant, "EvaluationPolynomial").list()
                == [constant] * 16
            )

    def test_nothing_is_shared_with_the_caller(self, C):
        points = list(F11)
        D = TRS(points, 3)
        points.reverse()
        assert D.evaluation_points() == tuple(F11)
        for M in (C.generator_matrix(), C.parity_check_matrix(), C.twist_matrix()):
            assert M.is_immutable()
        word = C.encode([1, 2, 3, 4])
        for name in ("Auto", "KeyEquation", "BruteForce"):
            assert C.decode_to_code(word, name) is not word
        C.weight_distribution().clear()
        C.decoder().decoder_type().clear()
        assert C.weight_distribution()[0] == 1 and C.decoder().decoder_type()

    def test_results_are_sage_integers(self, C):
        assert C.rate() == Integer(2) / 5 and not isinstance(C.rate(), float)
        values = [
            C.length(),
            C.dimension(),
            C.twist_rank(),
            C.number_of_twists(),
            *C.twists(),
            *C.hooks(),
            C.minimum_distance(),
            *C.weight_distribution(),
            C.decoder().decoding_radius(),
        ]
        assert all(isinstance(x, Integer) for x in values)

    def test_building_and_printing_compute_nothing(self):
        C = TRS(range(5000), 2500, [700, 900], [3, 5], [1, 2], field=GF(2**61 - 1))
        assert C and "[5000, 2500]" in repr(C) and r"\eta = (1, 2)" in latex(C)
        assert not C._results and "generator" not in vars(C._structure)
        assert C._structure not in encoding._tables

    def test_key_equation_syndrome_takes_the_point_0(self):
        C = TRS(GF(7), 3, 1, 0, 0)
        assert (
            C.decode_to_code([1, 0, 0, 0, 0, 0, 1], "BruteForce", rs_decoder="KeyEquationSyndrome")
            == 0
        )

    def test_exactly_n_minus_k_erasures(self):
        C = TRS(range(6), 3, 1, 2, 1, field=GF(7))
        c = C.encode([1, 2, 3])
        assert C.decode_to_code((c, [0, 0, 0, 1, 1, 1]), "ErrorErasure") == c
        with pytest.raises(DecodingError, match="several"):
            C.decode_to_code((c, [1, 0, 0, 0, 1, 1]), "ErrorErasure")  # 1 + 2 + 3 = -1/eta

    def test_the_canonical_representative_is_monomial(self):
        C = TRS(GF(8, "a").list()[:6], 3, 1, 0, GF(8, "a").gen())
        assert C.canonical_representative()[0] == C.canonical_representative("linear")[0]

    def test_no_twists_and_a_trivial_hull_in_characteristic_2(self):
        C = TRS([x for x in F16 if x][:7], 3)
        assert C.twist_matrix() == 0 and C.decode_to_code([0] * 6 + [1]) == 0
        lcd = next(D for eta in F16 if (D := TRS(C.evaluation_points(), 3, 1, 0, eta)).is_lcd())
        assert lcd.hull().dimension() == 0 and list(lcd.hull()) == [0]


def test_derived_codes_keep_the_exact_methods():
    C = TRS(range(8), 3, 5, 1, 7, field=GF(257))
    for D in (
        C.shortened(0),
        C.punctured([0, 1]),
        C.schur_square(),
        C.extend([1, 1, 1]).dual_code(),
    ):
        G = D.generator_matrix()
        assert pickle.loads(pickle.dumps(D)) == D
        assert D.minimum_distance() == oracles.minimum_distance_by_ranks(G)
        assert D.is_mds() == oracles.is_mds(G) == D.dual_code().is_mds()
        assert not D.syndrome(G.row(0).list())
    assert hash(C.dual_code()) == hash(C.extend([0, 0, 0]).dual_code().punctured(8))
    assert C.hull().weight_distribution() == [1] + [0] * 8
