"""The kernel against the Sage path, and its checks at the boundary."""

import gc
import os
import signal
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from math import prod

import numpy
import oracles
import pytest
from sage.all import GF, LinearCode
from samples import (
    attempt,
    codeword,
    corrupted,
    element,
    hard_words,
    needs_kernel,
    over,
    points,
    twisted,
)

import sage_twisted_rs as trs
from sage_twisted_rs import kernel
from sage_twisted_rs.algebra import encoding, kernel_bridge
from sage_twisted_rs.algebra.points import Points
from sage_twisted_rs.decoders import kernel_decoding
from sage_twisted_rs.decoders.solvers.approximant import schedule

pytestmark = needs_kernel

FIELDS = [
    *map(GF, (2, 3, 127, 131, 2**31 - 1, 2**31 + 11, 2**64 - 59)),
    *(GF(q, "a") for q in (4, 256, 243, 512, 2**16, 2**17, 2**64, 3**10, 257**4, 5**10, 3**40)),
    *map(oracles.non_conway, (256, 81, 2**16)),
]


def both_ways(monkeypatch, compute):
    with monkeypatch.context() as patch:
        patch.setenv("SAGE_TWISTED_RS_KERNEL", "0")
        assert not trs.kernel_is_active()
        slow = compute()
    return compute(), slow


@over(FIELDS)
def test_approximant_bases(F, rng):
    link = kernel_bridge.bridge(F)
    for order in (1, 7, 33, 70):
        column = [F["x"]([-1, *(element(F, rng) for _ in range(order - 1))]) for _ in range(3)]
        table = link.table([f.padded_list(order) for f in column], order)
        rows, degrees = link.module.approximant_basis(link.field, table, [0, 0, 1])
        assert sum(degrees) == order + 1
        for row in rows:
            entries = [F["x"](link.elements(f)) for f in row]
            assert any(entries) and not sum(a * b for a, b in zip(entries, column)).truncate(order)


@over([F for F in FIELDS if F.degree() > 1 and F.order() > 20])
def test_the_vanishing_polynomial_and_the_weights(F, rng):
    alpha = points(F, 20, rng)
    found = Points(F, alpha)
    assert found.vanishing.list() == prod(F["x"].gen() - a for a in alpha).list()
    assert found.weights == [1 / prod(a - b for b in alpha if b != a) for a in alpha]
    assert "_tree" not in vars(found)


@over(FIELDS)
def test_decoders_answer_alike(F, rng, monkeypatch):
    for n in (
        min(F.order(), 9),
        min(F.order(), 45 if F.order() < 2**32 or F.is_prime_field() else 12),
    ):
        C, G = twisted(
            F, rng, n, rng.randint(max(1, n - 16), n - 1), 1 if n > 9 else rng.randint(1, 3)
        )
        words = list(hard_words(G, (n - C.dimension()) // 2, rng))

        def compute(C=C, words=words):
            fresh = C.punctured([])
            decoders = [fresh.decoder("KeyEquation", zeta=z, solver="approximant") for z in (0, 2)]
            decoders.append(fresh.decoder("Auto", max_cost=10**9))
            return (
                repr(decoders),
                fresh.encode([1] * C.dimension()),
                [attempt(D, w) for D in decoders for w in words],
            )

        fast, slow = both_ways(monkeypatch, compute)
        assert fast == slow


@pytest.mark.parametrize(
    "q, name, options",
    [
        (23, "KeyEquation", {"solver": "approximant"}),
        (16, "KeyEquation", {"zeta": 1}),
        (13, "Auto", {}),
        (13, "Pencil", {}),
        (9, "BruteForce", {}),
    ],
)
@pytest.mark.slow
def test_batches_count_as_single_words_do(q, name, options, monkeypatch):
    def compute():
        C = trs.random_twisted_code(GF(q, "a"), q - 1, q // 2, 2 if q > 9 else 1, seed=3)
        radius = (C.length() - C.dimension()) // 2
        return [
            trs.failure_rate(C.decoder(name, **options), radius + more, 60, seed=1)
            for more in (-1, 0, 1)
        ]

    fast, slow = both_ways(monkeypatch, compute)
    assert fast == slow and fast[0].failures < fast[2].failures


@over(FIELDS[2:])
def test_walks_answer_alike(F, rng, monkeypatch):
    n = min(F.order(), 40)
    G = twisted(F, rng, n, 3, 2)[1]
    G = G.augment(G[:, 0] + G[:, 1])
    alpha = points(F, min(n, 6), rng)

    def compute():
        C = LinearCode(G)
        found = trs.mds_coefficients(alpha, 2, 2, 1) if F.order() < 40000 else None
        return (
            trs.mds_certificate(C),
            trs.minimum_weight_codeword(C),
            trs.weight_distribution(C),
            found,
        )

    fast, slow = both_ways(monkeypatch, compute)
    assert fast == slow


def test_two_fields_of_one_order_in_turn(rng):
    pairs = [
        twisted(F, rng, 15, 5, 1)
        for F in (GF(16, "a"), oracles.non_conway(16), GF(16, "a", modulus=[1, 0, 0, 1, 1]))
    ]
    for C, G in pairs * 2:
        c = codeword(G, rng)
        assert C.encode(C.unencode(c)) == c and C.decode_to_code(corrupted(c, 2, rng)) == c


def test_which_fields_are_covered():
    assert all(trs.kernel_is_active(F) for F in FIELDS)
    assert not any(trs.kernel_is_active(GF(q, "a")) for q in (2**64 + 13, 2**65, 3**41))


@pytest.mark.parametrize("p", [7, 131, 2**61 - 1])
def test_the_boundary_checks_shapes_and_ranges(p):
    module = kernel.module_for(p, 1)

    def array(*entries):
        return numpy.array(entries, module.DTYPE)

    def decoder(steps, complete):
        return module.Decoder(code, steps, complete, None)

    F, square, forms = module.Field(p), array([1, 2], [3, 4]), (array([1], [0]), array([0, 1]))
    code = module.Code(F, array(0, 1, 2, 3), array(1, 1, 1, 1), *forms)
    for call, message in [
        (lambda: module.Field(9), "not a prime"),
        (lambda: module.Field(3215031751), "not a prime"),
        (lambda: module.Field(2**64 + 13), "not a prime below"),
        (lambda: kernel.module_for(2, 2).Field(2, [1, 0, 1]), "reducible"),
        (lambda: kernel.module_for(3, 2).Field(3, [2, 0, 1]), "reducible"),
        (lambda: module.Field(2, [1] * 66), "do not fit"),
        (lambda: module.Field(3, [1, 5, 1]), "monic"),
        (lambda: module.Field(p, [0, 1], "mmx"), "instructions"),
        (lambda: code.encode(array([1, p])), "outside a field"),
        (lambda: code.encode(array([1])), "shape"),
        (lambda: code.interpolate([0, 0, 0, 0]), "NumPy array of uint"),
        (lambda: module.Code(F, array(0, 1, 1, 3), array(1, 1, 1, 1), *forms), "distinct"),
        (lambda: module.Code(F, array(0, 1), array(1, 1), square, square), "dimension"),
        (lambda: module.Code(F, *[array(1, 2, 3)] * 2, forms[0], array([1, 0]), [2]), "places"),
        (lambda: decoder(schedule(2, 1), False), "schedule has shape"),
        (lambda: decoder([[[-1, 1], [0, 1]]], False), "out of range"),
        (lambda: decoder(schedule(1, 1), False).codewords(array(0, 0, 0, 0)), "complete"),
        (lambda: decoder(None, False), "must be complete"),
        (lambda: decoder(None, True).decode(square), "shape"),
        (lambda: decoder(None, True).decode(array([0, 0, 0, p])), "outside a field"),
        (lambda: module.approximant_basis(F, square, [0]), "shifts"),
        (lambda: module.approximant_basis(F, array(1), [0]), "two dimensions"),
        (lambda: module.error_supports(F, array(1, 2), square, 2), "radius"),
        (lambda: module.Walk(F, square, 2), "depth"),
        (lambda: module.Walk(F, square, 1).sieve(numpy.zeros(1, "uint8"), 1), "sieve"),
        (lambda: module.Walk(F, square, 1, None, (0, 1)), "bounds"),
        (lambda: module.SupportWalk(F, square, 3, 0), "size"),
        (lambda: module.SupportWalk(F, square, 2, 0).search((1, 2), 1, 0, 0), "ascending"),
        (lambda: module.Walk(None, square, 1), "field"),
    ]:
        with pytest.raises((ValueError, TypeError), match=message):
            call()


def test_it_releases_the_gil_and_stops_on_ctrl_c():
    """Neither job would ever end, and the thread that interrupts them needs the GIL."""
    C = trs.random_twisted_code(GF(2**31 - 1), 60, 20, 2, seed=1)
    D = C.decoder("BruteForce", max_cost=None)
    for job in (
        lambda: trs.weight_distribution(C, max_cost=None),
        lambda: D.decode_to_list(range(60)),
    ):
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
            job()


def test_threads_share_a_codes_tables(rng):
    C, G = twisted(GF(101), rng, 100, 50, 1)
    sent = [codeword(G, rng) for _ in range(16)]
    words = [corrupted(c, 25, rng) for c in sent]
    assert C.decode_to_code(words[0]) == sent[0]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(C.decode_to_code, words)) == sent


def test_tables_and_decoders_go_with_their_code():
    C = trs.TwistedReedSolomonCode(GF(13), 4, 1, 0, 2)
    assert C.decode_to_code([1] + [0] * 12) == 0 and C._structure in kernel_decoding._decoders
    structure = weakref.ref(C._structure)
    del C
    gc.collect()
    assert structure() is None


def test_a_long_untwisted_code_makes_no_table_of_guesses():
    C = trs.TwistedReedSolomonCode(GF(2**12, "a"), 100)
    assert C.decode_to_code([1] * 1998 + [0] * 2098) == 0
    assert not any(D.complete for D in kernel_decoding._decoders[C._structure].values())


def test_over_a_slow_field_only_decoding_builds_tables():
    C = trs.random_twisted_code(GF(3**40, "a"), 200, 5, 1, seed=1)
    assert C.encode([1] * 5) in C and C._structure not in encoding._tables
