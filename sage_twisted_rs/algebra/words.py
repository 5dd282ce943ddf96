"""Words: lists of field elements inside the package, and Sage's vectors outside it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from sage.modules.free_module import VectorSpace

from ..support.compat import Element, Field, Vector

Word = list[Element]


@lru_cache(maxsize=64)
def _space(field: Field, identity: int, length: int) -> Any:
    return VectorSpace(field, length)


def to_vector(field: Field, entries: Sequence[Element]) -> Vector:
    """Return a new vector with these entries."""
    return _space(field, id(field), len(entries))(list(entries))


def word_to_vector(field: Field, word: Word) -> Vector:
    """Return a vector that takes over a list of elements of ``field``, with no check."""
    space = _space(field, id(field), len(word))
    return space.element_class(space, word, False, False)


def distance(a: Sequence[Element], b: Sequence[Element]) -> int:
    """Return the Hamming distance."""
    return sum(x != y for x, y in zip(a, b))
