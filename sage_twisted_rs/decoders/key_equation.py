"""The ``"KeyEquation"`` decoder: Algorithm 1 of [BPR2022]_."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer

from ..algebra import encoding
from ..algebra.fields import user_polynomial
from ..algebra.structure import Structure
from ..algebra.words import Word, distance
from ..support import inputs
from ..support.compat import Code, Matrix, Polynomial
from ..support.costs import MAX_COST, Limit, check_cost
from ..support.portable import stored_call
from .base import HEURISTIC, TwistedDecoder
from .kernel_decoding import KernelDecoder, kernel_decoder
from .solvers import approximant, linear_system, popov
from .solvers.problem import equations, indices
from .solvers.radius import expected_radius, index_count, least_zeta

SOLVERS = {"popov": popov, "linear": linear_system, "approximant": approximant}


@dataclass(frozen=True)
class KeyEquationSolution:
    """What :meth:`KeyEquationDecoder.minimal_solution` returns."""

    #: The degree of `\lambda_0`, a lower bound on the distance from the word to the code.
    degree: Integer
    #: The `\lambda_i` by their index in `I_{\zeta+1}`, a tuple. `\lambda_0` is monic.
    lambdas: dict[tuple[int, ...], Polynomial]
    #: The `\psi_j` by their index in `I_\zeta`.
    psis: dict[tuple[int, ...], Polynomial]

    def __reduce__(self) -> tuple[Any, ...]:
        return stored_call(KeyEquationSolution, self.degree, self.lambdas, self.psis)


def _psi(structure: Structure, R: Polynomial, lambdas: Sequence[Polynomial]) -> Polynomial:
    twists = sum(f * W for f, W in zip(lambdas[1:], structure.twist_polynomials))
    return (lambdas[0] * R - twists) % structure.points.vanishing


def _decode_in_sage(
    structure: Structure, zeta: int, word: Word, solver: str
) -> tuple[int, Word | None]:
    R, radius = encoding.interpolate(structure, word), structure.redundancy // 2
    lambdas = SOLVERS[solver].solve(structure, zeta, R, structure.space.rank + 1)
    degree = int(lambdas[0].degree())
    if degree > radius:
        return radius + 1, None
    g, remainder = _psi(structure, R, lambdas).quo_rem(lambdas[0])
    if remainder:
        return degree, None
    message = g.padded_list(structure.k)
    if not structure.space.is_twisted:
        known = message + [f[degree] for f in lambdas[1:]]
        message = structure.coordinates.factors(dict(enumerate(known)))
    codeword = encoding.encode(structure, message)
    return degree, codeword if distance(codeword, word) <= radius else None


def algorithm_1(
    structure: Structure, zeta: int, word: Word, solver: str = "approximant"
) -> tuple[int, Word | None]:
    """Return a lower bound on the distance to the code, and the algorithm's codeword if any.

    Appended coordinates play no part in finding it.
    """
    base, on_points = structure.base, structure.in_order(word)[: structure.n]
    found: Word | None
    if not structure.redundancy:
        lower_bound, found = 0, encoding.encode(base, encoding.unencode(base, on_points))
    elif solver == "approximant" and (kernel := kernel_decoder(base, zeta, False)):
        lower_bound, found = kernel.decode(on_points)
    else:
        lower_bound, found = _decode_in_sage(base, zeta, on_points, solver)
    if found and structure.appended:
        found = encoding.completed(structure, found, word)
        if distance(found, word) > (structure.length - structure.k) // 2:
            return lower_bound, None
    return lower_bound, found


class KeyEquationDecoder(TwistedDecoder):
    r"""Algorithm 1 of [BPR2022]_, under the name ``"KeyEquation"``.

    It corrects most patterns of up to `\tau_{LB}` errors, with no guarantee. What it
    returns is a codeword within `\lfloor (n-k)/2 \rfloor` of the word. The number of
    unknowns, the paper's `\ell`, is the twist rank of the code. On an extended code it
    ignores the appended coordinates.

    INPUT:

    - ``zeta`` -- (default: 2) a larger `\zeta` buys radius with time
    - ``solver`` -- ``"popov"`` (Theorem 39, the default), ``"linear"`` (the linear system
      of Section VII) or ``"approximant"`` (the fastest); all give the same answers
    - ``max_cost`` -- the limit on the cost of one word

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode
        sage: C = TwistedReedSolomonCode(range(1, 23), 7, 3, 2, 5, field=GF(23))
        sage: D = C.decoder("KeyEquation", zeta=2)
        sage: D.decoding_radius()
        6
        sage: word = C.encode([1, 2, 3, 4, 5, 6, 7])
        sage: word[0] += 1; word[9] += 4
        sage: D.decode_to_message(word)
        (1, 2, 3, 4, 5, 6, 7)
        sage: D.minimal_solution(word).lambdas[(0,)].roots(multiplicities=False)
        [10, 1]
    """

    _decoder_type = set(HEURISTIC)

    def __init__(
        self, code: Code, zeta: int = 2, solver: str = "popov", *, max_cost: Limit = MAX_COST
    ) -> None:
        self._zeta = inputs.integer("zeta", zeta, 0)
        self._solver = inputs.choice("solver", solver, SOLVERS)
        super().__init__(code, zeta=self._zeta, solver=solver, max_cost=max_cost)
        structure = self._structure
        self._rank = structure.space.rank
        self._radius = expected_radius(structure.redundancy, self._rank, self._zeta)
        faster = "" if solver == "approximant" else ', or solver="approximant",'
        check_cost(
            f"one word with zeta = {zeta} and twist rank {self._rank}",
            SOLVERS[solver].cost(structure, self._zeta),
            max_cost,
            f"A smaller zeta{faster} costs less",
        )

    def _description(self) -> tuple[str, str]:
        promise = f"expected to correct {self._radius} errors (zeta = {self._zeta})"
        return "Key-equation", promise

    def _decode(self, word: Word) -> Word | None:
        return algorithm_1(self._structure, self._zeta, word, self._solver)[1]

    def _kernel_decoder(self) -> KernelDecoder | None:
        return kernel_decoder(self._structure, self._zeta, False)

    def zeta(self) -> Integer:
        r"""Return the decoding parameter `\zeta`."""
        return Integer(self._zeta)

    def solver(self) -> str:
        """Return the name of the solver."""
        return self._solver

    def least_zeta(self, radius: int) -> Integer:
        r"""Return the least `\zeta` whose `\tau_{LB}` on this code reaches ``radius``."""
        return least_zeta(self._structure.n, self._structure.k, self._rank, radius)

    def indices(self) -> tuple[tuple[int, ...], ...]:
        r"""Return `I_{\zeta+1}` in the order of the module's columns; it starts with `I_\zeta`."""
        return indices(self._rank, self._zeta + 1)

    def _interpolant(self, r: Any) -> Polynomial:
        if not self._structure.redundancy:
            raise ValueError(f"there are no key equations on at most k points, as in {self.code()}")
        return encoding.interpolate(self._structure, self._word(r))

    def module_basis(self, r: Any) -> Matrix:
        """Return the matrix of Theorem 39 for the word ``r``, before it is reduced."""
        R = self._interpolant(r)
        M = popov.module_basis(self._structure, self._zeta, R)
        return matrix(M.nrows(), M.ncols(), [user_polynomial(f) for f in M.list()])

    def shift(self) -> list[Integer]:
        """Return the shift of Theorem 39."""
        return [Integer(s) for s in popov.shift(self._structure, self._zeta)]

    def minimal_solution(self, r: Any) -> KeyEquationSolution:
        """Return the minimal solution of Problem 38 that the decoder takes for the word ``r``."""
        structure, zeta = self._structure, self._zeta
        R = self._interpolant(r)
        lambdas = SOLVERS[self._solver].solve(structure, zeta, R, index_count(self._rank, zeta + 1))
        psis = [
            _psi(structure, R, [lambdas[i] for i in operands])
            for operands in equations(self._rank, zeta)
        ]
        return KeyEquationSolution(
            Integer(lambdas[0].degree()),
            dict(zip(self.indices(), map(user_polynomial, lambdas))),
            dict(zip(self.indices(), map(user_polynomial, psis))),
        )
