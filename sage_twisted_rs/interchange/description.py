"""What a paper states about a code, as far as it is cheap to know."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from copy import copy
from functools import cached_property
from typing import Any

from sage.rings.integer import Integer

from ..codes.exact import ExactCode
from ..decoders.location.locator import MOST_APPENDED
from ..decoders.nearest import nearest_method
from ..duality.forms import Form
from ..duality.hulls import hull_dimension
from ..equivalence.grs import grs_certificate
from ..invariants.certificates import MdsCertificate
from ..invariants.cosets.covering import Cosets
from ..invariants.distance import distance_bounds, is_near_mds, minimum_distance
from ..invariants.mds import mds_certificate
from ..invariants.schur_products import product_basis
from ..invariants.weights import weight_distribution
from ..support import inputs
from ..support.compat import Code
from ..support.costs import CostLimitError, Limit, check_cost, limit
from ..support.inputs import field_name
from ..support.tables import Table

ENTRY_COST = 3 * 10**8  # so that all entries together take a few seconds
POSITION_COST = 1000
PATTERN_COST = 10**5  # a decoder plans for each set of wrong appended coordinates
LONGEST_CELL = 160
SHOWN_WEIGHTS = 8
SHOWN_DIGITS = 20


def _count(number: Integer) -> str:
    digits = number.ndigits()
    return str(number) if digits <= SHOWN_DIGITS else f"({digits} digits)"


def _shortened(text: object) -> str:
    text = str(text)
    return (
        text if len(text) <= LONGEST_CELL else text[: LONGEST_CELL - 4].rpartition(" ")[0] + " ..."
    )


class _Examination:
    """Each entry adds its exact values to ``facts``, and returns its cell."""

    def __init__(self, code: Code, max_cost: Limit) -> None:
        self.code, self.max_cost = code, max_cost
        self.n, self.k, self.field = (
            Integer(code.length()),
            Integer(code.dimension()),
            code.base_field(),
        )
        self.facts: dict[str, Any] = {
            "length": self.n,
            "dimension": self.k,
            "order": self.field.order(),
        }
        self.calls: dict[str, str] = {}
        self.bounds = Integer(1), self.n - self.k + 1

    def _check_length(self, extra: int = 0) -> None:
        """Even a theorem has to look at each position."""
        check_cost(
            "one pass", POSITION_COST * self.n + extra, max(ENTRY_COST, limit(self.max_cost))
        )

    @cached_property
    def _mds(self) -> MdsCertificate | None:
        with suppress(CostLimitError):
            self._check_length()
            return mds_certificate(self.code, max_cost=self.max_cost)
        return None

    def _fact(self, key: str, call: str, compute: Callable[[], Any]) -> Any:
        """Return the value, or else ``None`` and note the call that computes it."""
        try:
            self._check_length()
            return self.facts.setdefault(key, compute())
        except CostLimitError:
            self.calls[key] = call
            return None

    def _open(self, key: str, known: str = "not computed") -> str:
        return f"{known}; call {self.calls[key]}"

    def _distance(self) -> Integer:
        if weights := self.facts.get("weight_distribution"):
            return next(Integer(w) for w, count in enumerate(weights) if w and count)
        try:
            return minimum_distance(self.code, max_cost=self.max_cost)
        except CostLimitError:
            lower, upper = distance_bounds(self.code)
            if self._mds is not None and self._mds.codeword is not None:
                upper = min(upper, Integer(self._mds.codeword.hamming_weight()))
            self.bounds = lower, upper
            if self.bounds[0] < self.bounds[1]:
                raise
            return self.bounds[0]

    def weights(self) -> str:
        weights = self._fact(
            "weight_distribution",
            "weight_distribution(C)",
            lambda: weight_distribution(self.code, max_cost=self.max_cost),
        )
        if weights is None:
            return self._open("weight_distribution")
        used = [w for w, count in enumerate(weights) if count]
        shown = ", ".join(f"A_{w} = {_count(weights[w])}" for w in used[:SHOWN_WEIGHTS])
        return shown + f", and {len(used) - SHOWN_WEIGHTS} more" * (len(used) > SHOWN_WEIGHTS)

    def parameters(self) -> str:
        over = f"over {field_name(self.field)}"
        if not self.k:
            return f"[{self.n}, 0] {over}"
        if d := self._fact("minimum_distance", "minimum_distance(C)", self._distance):
            self.bounds = d, d
            return f"[{self.n}, {self.k}, {d}] {over}"
        lower, upper = self.facts["minimum_distance_bounds"] = self.bounds
        return self._open(
            "minimum_distance", f"[{self.n}, {self.k}] {over}, with {lower} <= d <= {upper}"
        )

    def mds(self) -> str:
        if self._mds is not None:
            self.facts["is_mds"] = self._mds.verdict
            return _shortened(self._mds)
        lower, upper = self.bounds
        if lower == upper or upper <= self.n - self.k:
            self.facts["is_mds"] = verdict = bool(upper > self.n - self.k)
            return f"{'MDS' if verdict else 'Not MDS'} by its minimum distance"
        self.calls["is_mds"] = "mds_certificate(C)"
        return self._open("is_mds")

    def near_mds(self) -> str:
        if self.facts.get("is_mds") or self.bounds[1] < self.n - self.k:
            self.facts["is_near_mds"] = False
            return "no, as it is MDS" if self.facts["is_mds"] else "no, as d < n - k"
        verdict = self._fact(
            "is_near_mds", "is_near_mds(C)", lambda: is_near_mds(self.code, max_cost=self.max_cost)
        )
        if verdict is None:
            return self._open("is_near_mds")
        if verdict:
            return "yes: it and its dual have Singleton defect 1"
        side = "its dual" if self.bounds[0] == self.n - self.k else "it or its dual"
        return f"no, as {side} has a Singleton defect above 1"

    def grs(self) -> str:
        with suppress(CostLimitError):
            self._check_length()
            certificate = grs_certificate(self.code, max_cost=self.max_cost)
            self.facts["is_grs"] = certificate.verdict
            return _shortened(certificate)
        if self.facts.get("is_mds") is False:
            self.facts["is_grs"] = False
            return "Not GRS, as it is not MDS"
        self.calls["is_grs"] = "grs_certificate(C)"
        return self._open("is_grs")

    def schur_square(self) -> str:
        key, least = "schur_square_dimension", max(0, min(self.n, 2 * self.k - 1))

        def compute() -> Integer:
            # An MDS code reaches at least the dimension that a GRS code has.
            if self.facts.get("is_grs") or (self.facts.get("is_mds") and least == self.n):
                return Integer(least)
            return Integer(product_basis(self.code, self.code, self.max_cost).nrows)

        dimension = self._fact(key, "schur_square(C)", compute)
        return (
            self._open(key)
            if dimension is None
            else f"dimension {dimension}; a GRS code has {least}"
        )

    def hull(self, inner_product: str) -> str:
        key = "hull_dimension" if inner_product == "euclidean" else "hermitian_hull_dimension"
        call = "hull(C)" if inner_product == "euclidean" else 'hull(C, "hermitian")'
        form = Form.checked(self.code, inner_product)
        h = self._fact(key, call, lambda: Integer(hull_dimension(self.code, form, self.max_cost)))
        if h is None:
            return self._open(key)
        kinds = (
            ["LCD"] * (not h)
            + ["self-orthogonal"] * (h == self.k)
            + ["dual-containing"] * (h == self.n - self.k)
        )
        return ", ".join([f"dimension {h}", *(["self-dual"] if 2 * h == self.n else kinds)])

    def covering_radius(self) -> str:
        cosets = Cosets(self.code, self.max_cost)
        radius = self._fact(
            "covering_radius", "covering_radius(C)", lambda: Integer(cosets.radius())
        )
        if radius is not None:
            return str(radius)
        self.facts["covering_radius_bounds"] = Integer(cosets.least_radius()), self.n - self.k
        return self._open(
            "covering_radius", "between {} and {}".format(*self.facts["covering_radius_bounds"])
        )

    def decoder(self) -> str:
        code = self.code
        if not isinstance(code, ExactCode):
            return f"Sage's {code._default_decoder_name!r}; call C.decoder().decoding_radius()"
        if not (hasattr(code, "twist_rank") or hasattr(code, "supercode")):
            try:
                nearest_method(code)
            except CostLimitError:
                return 'refused at its default limit; for few errors, see "InformationSet"'
            if not self.k:
                return "gives the zero word"
            radius = (self.bounds[0] - 1) // 2
            if "minimum_distance" in self.facts:
                self.facts["guaranteed_radius"] = radius
            return f"gives a nearest codeword, the one sent for up to {radius} errors"

        def compute() -> Integer:
            appended = len(vars(code).get("_supercode", code)._structure.appended)
            self._check_length(2**appended * PATTERN_COST * (appended <= MOST_APPENDED))
            return code.decoder().guaranteed_radius()

        if self._fact("guaranteed_radius", "C.decoder()", compute) is None:
            return self._open("guaranteed_radius")
        return code.decoder()._description()[1]


class Description:
    """What :func:`describe` returns. It prints as a table: as text, in a notebook, and in LaTeX."""

    def __init__(self, code: Code, max_cost: Limit) -> None:
        found = _Examination(code, max_cost)
        weights = found.weights()  # first, as they give the distance
        rows = [
            ("Code", _shortened(code)),
            ("Parameters", found.parameters()),
            ("MDS", found.mds()),
            ("Near-MDS", found.near_mds()),
            ("GRS", found.grs()),
            ("Schur square", found.schur_square()),
            ("Hull", found.hull("euclidean")),
        ]
        if not found.field.degree() % 2:
            rows.append(("Hermitian hull", found.hull("hermitian")))
        rows += [
            ("Weights", weights),
            ("Covering radius", found.covering_radius()),
            ("Decoder", found.decoder()),
        ]
        self._table, self._facts = Table((), rows), {**found.facts, "not_computed": found.calls}

    def as_dict(self) -> dict[str, Any]:
        """Return the exact values.

        The keys are ``length``, ``dimension``, ``order``, ``minimum_distance``, ``is_mds``,
        ``is_near_mds``, ``is_grs``, ``schur_square_dimension``, ``hull_dimension``,
        ``hermitian_hull_dimension``, ``weight_distribution``, ``covering_radius`` and
        ``guaranteed_radius``. A value that was too dear is left out: ``not_computed`` maps its key
        to the call that computes it, and the distance and the covering radius then come as
        ``minimum_distance_bounds`` and ``covering_radius_bounds``.
        """
        return {key: copy(value) for key, value in self._facts.items()}

    def text(self) -> str:
        """Return the table as text."""
        return self._table.text()

    def latex(self) -> str:
        """Return it as a LaTeX ``tabular``."""
        return self._table.latex()

    def html(self) -> str:
        """Return it as an HTML table."""
        return self._table.html()

    def csv(self) -> str:
        """Return it as CSV."""
        return self._table.csv()

    __repr__, _latex_, _repr_html_ = text, latex, html


def describe(code: Code, *, max_cost: Limit = ENTRY_COST) -> Description:
    """Return what a paper states about ``code``, in a few seconds at most.

    ``max_cost`` limits each entry. One that would cost more shows its bounds, and the call that
    computes it. On top comes the time that one of Sage's own classes takes to build its matrix.

    EXAMPLES::

        sage: from sage_twisted_rs import TwistedReedSolomonCode, describe
        sage: facts = describe(TwistedReedSolomonCode(GF(7), 3, 1, 2, 1)); facts
        Code             [7, 3] twisted Reed-Solomon code over GF(7) with twists (1,) and hooks (2,)
        Parameters       [7, 3, 4] over GF(7)
        MDS              Not MDS by Lemma 14: 3 points have the sum -1/eta, ...
        sage: facts.as_dict()["covering_radius"]
        4
    """
    limit(max_cost)
    return Description(inputs.linear_code("code", code), max_cost)
