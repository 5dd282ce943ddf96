r"""Solver ``"approximant"``: the key equations in syndrome form.

Let `S` and `T_\mu` have as coefficients, from `X^{N-1}` down, the first `N = n - k`
syndromes of `R` and of `X^k W_\mu`. The `\lambda_i` of degree at most `d` belong to a
solution of Problem 38 exactly when, for each `j \in I_\zeta`,

.. MATH::

    \lambda_j S - \sum_\mu \lambda_{j + \delta_\mu} T_\mu \equiv \omega_j \pmod{X^N},
    \qquad \deg \omega_j < d.

This is an approximant basis with shift 0 on the `\lambda_i` and 1 on the `\omega_j`. The
equations are imposed one at a time, from the highest `j` down to 0. An unknown enters at
its first equation and is forgotten after its last, so only a few are carried at once.
Each equation is solved by halving the order (Giorgi, Jeannerod and Villard's PM-Basis).
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from sage.matrix.constructor import matrix

from ...algebra import encoding
from ...algebra.kernel_bridge import bridge
from ...algebra.prices import Prices, prices
from ...algebra.structure import Structure
from ...support.compat import Element, Matrix, Polynomial
from ...support.progress import with_progress
from .problem import canonical_solution, equations
from .radius import index_count, module_rank

# Orders up to these are solved by the quadratic algorithm, in the kernel or in Sage.
KERNEL_ORDER = 1024
SAGE_ORDER = 64

Schedule = tuple[tuple[tuple[int, bool], ...], ...]


def sage_cost(price: Prices, redundancy: int, rank: int, zeta: int) -> int:
    """Return the steps for one word without the kernel."""
    m = module_rank(rank, zeta)
    conditions = index_count(rank, zeta) * redundancy
    return price.call + conditions * m * (m * price.product_coefficient(redundancy) // 4 + 5000)


def cost(structure: Structure, zeta: int) -> int:
    """Return the steps for one word."""
    N, rank, price = structure.redundancy, structure.space.rank, prices(structure.field)
    if encoding.kernel_tables(structure):
        m = module_rank(rank, zeta)
        # Building the schedule in Python is what limits a huge zeta on a tiny code.
        operations = index_count(rank, zeta) * N * (N * (rank + 1) + 64)
        return m * (price.call // 10 + operations * max(1, price.kernel // 8))
    return sage_cost(price, N, rank, zeta)


@cache
def schedule(rank: int, zeta: int, keep_all: bool = False) -> Schedule:
    r"""Return, for each equation in turn, the (slot, is new) of its unknowns.

    A slot is a column of the basis, and is used again once its unknown is forgotten.
    With ``keep_all``, each `\lambda_i` has its position in `I_{\zeta+1}` as its slot.
    """
    order = equations(rank, zeta)[::-1]
    last_use = {i: step for step, operands in enumerate(order) for i in operands}
    slots: dict[int, int] = {}
    free: list[int] = []
    steps = []
    for step, operands in enumerate(order):
        new = [i not in slots for i in operands]
        for i in operands:
            if i not in slots:
                slots[i] = i if keep_all else free.pop() if free else len(slots)
        steps.append(tuple((slots[i], is_new) for i, is_new in zip(operands, new)))
        free += [slots.pop(i) for i in operands if last_use[i] == step and not keep_all]
    return tuple(steps)


def approximant_basis(
    column: Sequence[Polynomial], order: int, shifts: list[int]
) -> tuple[Matrix, list[int]]:
    """Return a reduced basis of the rows p with p . column = 0 mod X^order, and its degrees."""
    ring, m = column[0].parent(), len(column)
    column = [f.truncate(order) for f in column]
    link = bridge(ring.base_ring())
    if link and order <= KERNEL_ORDER:
        table = link.table([f.padded_list(order) for f in column], order)
        rows, degrees = link.module.approximant_basis(link.field, table, shifts)
        entries = [ring(link.elements(f)) for row in rows for f in row]
        return matrix(ring, m, m, entries), degrees
    if order <= SAGE_ORDER:
        basis = matrix(ring, m, 1, column).minimal_approximant_basis(order, shifts)
        return basis, [int(d) for d in basis.row_degrees(shifts=shifts)]
    half = order // 2
    first, degrees = approximant_basis(column, half, shifts)
    residual = [f.shift(-half) for f in (first * matrix(ring, m, 1, column)).list()]
    second, degrees = approximant_basis(residual, order - half, degrees)
    return second * first, degrees


def solve_syndromes(
    ring: Polynomial, syndromes: Sequence[Sequence[Element]], zeta: int, keep_all: bool = False
) -> list[Polynomial]:
    r"""Return `\lambda_0` and the `\lambda_{\delta_\mu}` of the canonical solution, or all.

    ``syndromes`` are that of the word, then those of the twists, all of one nonzero length.
    """
    N, rank = len(syndromes[0]), len(syndromes) - 1
    series = [ring(list(s)[::-1]) * (-1 if mu else 1) for mu, s in enumerate(syndromes)]
    steps = schedule(rank, zeta, keep_all)
    width = 1 + max(slot for step in steps for slot, _ in step)
    rows: list[list[Polynomial]] = []
    degrees: list[int] = []
    for step in with_progress(steps, "key equations", len(steps)):
        for slot, is_new in step:
            if is_new:
                for row in rows:
                    row[slot] = ring.zero()
                rows.append([ring.one() if s == slot else ring.zero() for s in range(width)])
                degrees.append(0)
        column = [sum(row[slot] * f for (slot, _), f in zip(step, series)) for row in rows]
        basis, degrees = approximant_basis([*column, ring.one()], N, [*degrees, 1])
        product = basis * matrix(ring, [*rows, [ring.zero()] * width])
        rows = [row.list() for row in product.rows()]
    if not keep_all:
        rows = [[row[slot] for slot, _ in steps[-1]] for row in rows]
    least = min(d for d, row in zip(degrees, rows) if row[0].degree() == d)
    return canonical_solution(least, [(least - d, row) for d, row in zip(degrees, rows)])


def solve(structure: Structure, zeta: int, R: Polynomial, wanted: int) -> list[Polynomial]:
    r"""Return the first ``wanted`` of the `\lambda_i` of the canonical solution."""
    points, N = structure.points, structure.redundancy
    syndromes = [points.syndrome(f, N) for f in [R, *structure.twist_polynomials]]
    return solve_syndromes(points.ring, syndromes, zeta, wanted > len(syndromes))[:wanted]
