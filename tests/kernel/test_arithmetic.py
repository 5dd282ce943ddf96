"""Each kind of field on each instruction set, against Sage's elements and naive loops."""

from itertools import combinations, product

import numpy
import oracles
import pytest
from sage.all import GF, matrix, previous_prime, vector
from samples import corrupted, element, needs_kernel, over, points, twisted, unit

import sage_twisted_rs as trs
from sage_twisted_rs.algebra import encoding
from sage_twisted_rs.algebra.kernel_bridge import bridge
from sage_twisted_rs.algebra.matrices import Dense
from sage_twisted_rs.support.compat import integer_map

pytestmark = [needs_kernel, pytest.mark.usefixtures("instructions")]


def with_dense_modulus(p, m):
    """The field whose modulus is the last irreducible one, with the largest coefficients."""
    candidates = (
        GF(p)["x"]([*(-1 - c for c in low), 1]) for low in product(range(min(p, 9)), repeat=m)
    )
    return GF(p**m, "b", modulus=next(f for f in candidates if f.is_irreducible()))


# The least and the greatest field of each kind, and each side of every threshold within one.
PRIMES = [2, 3, 127, 131, 2**17 - 1, 2**17 + 29, 2**31 - 1, 2**31 + 11, 2**63 - 25, 2**64 - 59]
EXTENSIONS = [
    *((2, m) for m in (2, 4, 5, 7, 8, 9, 16, 17, 32, 33, 63, 64)),
    *((3, m) for m in (2, 5, 6, 12, 13, 32, 33, 40)),
    *((13, 2), (17, 2), (1021, 2), (1031, 2), (103, 3), (257, 4), (16381, 4), (16411, 2)),
    *((65521, 4), (5, 27), (257, 7), (previous_prime(2642246), 3), (previous_prime(2**32), 2)),
]
FIELDS = [*map(GF, PRIMES), *(with_dense_modulus(p, m) for p, m in EXTENSIONS), GF(256, "a")]


def edges(F):
    largest = -sum(F.gen() ** i for i in range(F.degree()))
    return [F(0), F(1), F(-1), F(-2), F.gen(), F.gen() ** (F.degree() - 1), largest, largest + 1]


def entries(F, rng, count):
    special = edges(F)
    pool = special + [element(F, rng) for _ in range(12)]
    return [rng.choice(pool) for _ in range(count)]


@over(FIELDS)
def test_numbers_and_single_operations(F, rng):
    values = edges(F) + [element(F, rng) for _ in range(8)]
    numbers = bridge(F).array(values)
    assert numbers.tolist() == [int(integer_map(F)(x)) for x in values]
    assert bridge(F).elements(numbers) == values and all(x.parent() is F for x in values)
    pairs = list(product(values, repeat=2))
    A, B = (Dense.from_row(F, side) for side in zip(*pairs))
    assert (A + B).elements() == [a + b for a, b in pairs]
    assert (A - B).elements() == [a - b for a, b in pairs]
    assert (A * B).elements() == [a * b for a, b in pairs]
    assert (~A).elements() == [~a if a else a for a, _ in pairs]
    assert [(~Dense.from_row(F, [a])).elements() for a in values] == [[a and ~a] for a in values]


@over(FIELDS)
def test_sums_of_products_and_elimination(F, rng):
    for inner, width in ((1, 1), (5, 33), (70, 9), (2, 131)):
        left = [entries(F, rng, inner), [edges(F)[6]] * inner]
        right = [[*entries(F, rng, width), edges(F)[6]] for _ in range(inner)]
        found = Dense.from_rows(F, left, inner) @ Dense.from_rows(F, right, width + 1)
        assert found.rows() == [
            [sum(x * y for x, y in zip(row, column)) for column in zip(*right)] for row in left
        ]
    for width in (5, 70, 150, 1100 if F.order() <= 256 else 17):
        rows = [entries(F, rng, width) for _ in range(3)]
        rows.insert(1, [x - F.gen() * y for x, y in zip(rows[0], rows[2])])
        basis = Dense.from_rows(F, rows, width).row_basis()
        reduced, pivots = basis.rows(), basis.pivots()
        assert len(pivots) == 3 or F.order() < 10 or width == 5
        assert [[row[j] for j in pivots] for row in reduced] == [
            [int(i == j) for j in pivots] for i in pivots
        ]
        assert not any(x for row, j in zip(reduced, pivots) for x in row[:j])
        for row in rows:
            assert row == [
                sum(row[j] * r[i] for j, r in zip(pivots, reduced)) for i in range(width)
            ]


@over(FIELDS)
def test_a_word_is_encoded_and_decoded(F, rng):
    n = min(F.order(), 35 if F.degree() < 10 or F.characteristic() == 2 else 14)
    C, G = twisted(F, rng, n, (n + 2) // 3, 1)
    message = entries(F, rng, G.nrows())
    sent = vector(F, [sum(m * x for m, x in zip(message, column)) for column in G.columns()])
    assert C.encode(message) == sent
    D = C.decoder("KeyEquation", solver="approximant")
    errors = max(0, D.decoding_radius() - 2) * (F.order() > 30)
    assert D.decode_to_message(corrupted(sent, errors, rng)).list() == message


@over([GF(q, "a") for q in (2, 7, 8, 9, 127, 131, 243, 256, 289, 512)] + [oracles.non_conway(256)])
def test_guesses_find_the_supports_that_linear_algebra_finds(F, rng):
    n, link = min(F.order(), 7), bridge(F)
    for rank, order in product(range(3 if F.order() < 130 else 2), (2, 4, 5)):
        alpha, radius = points(F, n, rng), order // 2
        H = matrix(F, [[a**j for j in range(order)] for a in alpha])
        T = [vector(F, entries(F, rng, order)) for _ in range(rank)]
        S = sum(element(F, rng) * row for row in [*T, *rng.sample(H.rows(), radius)])
        found = link.module.error_supports(
            link.field, link.array(alpha), link.table([S, *T], order), radius
        )
        supports = [s for w in range(radius + 1) for s in combinations(range(n), w)]
        fitting = {s for s in supports if S in oracles.span(F, [*T, *(H[i] for i in s)], order)}
        least = {s for s in fitting if not any(set(t) < set(s) for t in fitting)}
        assert least and least <= found <= fitting


@over([GF(2**12, "a"), GF(3**7, "a"), GF(2**20, "a"), GF(2053), GF(2**61 - 1)])
def test_long_codes_in_groups_of_points(F, rng, monkeypatch):
    monkeypatch.setattr(encoding, "PRIME_LENGTH", 3000)
    numbers = [0, *rng.sample(range(1, min(F.order(), 10**6)), 2050)]
    alpha, eta = bridge(F).elements(numpy.array(numbers)), unit(F, rng)
    C = trs.TwistedReedSolomonCode(alpha, 1900, 70, 3, eta, [eta] * 2051)
    message = entries(F, rng, 1900)
    sent = C.encode(message)
    for i in (0, 127, 128, 2047, 2048, 2050):
        a, value = alpha[i], F(0)
        for m in reversed(message):
            value = value * a + m
        assert sent[i] == eta * (value + eta * message[3] * a**1969)
    word = corrupted(sent, [0, 2050, *range(100, 1000, 20)], rng)
    assert encoding.kernel_tables(C._structure) and sent in C and word not in C
    assert C.decode_to_message(word, "KeyEquation", solver="approximant").list() == message
