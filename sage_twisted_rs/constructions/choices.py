"""Default points, or the user's own once they are checked."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any

from ..algebra.points import finite_points
from ..support import inputs
from ..support.compat import Element, Field


def chosen_points(
    field: Field,
    n: int,
    given: Any,
    group: Iterable[Element],
    holds: Callable[[Element], bool],
    name: str,
) -> list[Element]:
    """Return the first n elements of ``group``, or the user's points if they lie in it."""
    if given is None:
        return list(islice(group, n))
    points = inputs.elements("evaluation_points", finite_points(given), field, n)
    for a in points:
        if not holds(a):
            raise ValueError(f"evaluation_points holds {a}, which is not in the {name}")
    return points
