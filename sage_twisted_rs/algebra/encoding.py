"""From a message to its codeword and back, in the kernel or by product trees.

Words and messages are lists of field elements.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any
from weakref import WeakKeyDictionary

from ..support.compat import Element, Polynomial, element_map
from ..support.randomness import Stream
from .kernel_bridge import Bridge, bridge
from .points import EXTENSION_LENGTH, PRIME_LENGTH, kernel_holds
from .prices import prices
from .sparse import as_dense
from .structure import Structure
from .words import Word

_tables: WeakKeyDictionary[Structure, Any] = WeakKeyDictionary()


def _new_tables(structure: Structure, link: Bridge) -> Any:
    field, n, k = structure.field, structure.n, structure.k
    (forms, rows), places = structure.space.factors, None
    if structure.space.is_twisted:
        relations = as_dense(field, forms, range(k)).T
    else:
        places, relations = structure.coordinates.relations(k + len(rows))
    W = as_dense(field, rows, range(k, n))
    arrays = map(link.array, (structure.points.values, structure.multipliers))
    return link.module.Code(link.field, *arrays, relations.numbers(), W.numbers(), places)


def kernel_tables(structure: Structure) -> tuple[Bridge, Any] | None:
    """Return the kernel's form of the code without its appended columns, if it has one."""
    field, n, base = structure.field, structure.n, structure.base
    held = n <= PRIME_LENGTH or kernel_holds(prices(field), n)
    if not held or not structure.redundancy or not (link := bridge(field)):
        return None
    if (code := _tables.get(base)) is None:
        code = _tables[base] = _new_tables(base, link)
    return link, code


def _tables_for_a_word(structure: Structure) -> tuple[Bridge, Any] | None:
    """Over the slowest fields, only decoding repays building the tables."""
    built = structure.base in _tables
    if built or structure.n * prices(structure.field).kernel <= EXTENSION_LENGTH:
        return kernel_tables(structure)
    return None


def word_cost(structure: Structure) -> int:
    """Return the steps of encoding a word or testing one, the first time."""
    n = structure.n
    return 4 * n * n.bit_length() * prices(structure.field).product_coefficient(n)


def _appended_values(structure: Structure, message: Sequence[Element]) -> Word:
    return [sum(m * x for m, x in zip(message, column)) for column in structure.appended]


def encode(structure: Structure, message: Sequence[Element]) -> Word:
    """Return the codeword of ``message``."""
    space, points = structure.space, structure.points
    if tables := _tables_for_a_word(structure):
        (link, code), known = tables, message
        if not space.is_twisted:
            known = space.coefficients(message)[: space.k] + space.unknowns(message)
        word = link.elements(code.encode(link.array(known)[None])[0])
    else:
        values = points.evaluate(points.ring(space.coefficients(message)))
        word = [x * v for x, v in zip(values, structure.multipliers)]
    return structure.in_place(word + _appended_values(structure, message))


def sample_words(structure: Structure, count: int) -> list[Word]:
    """Return codewords that look random, and are the same in every run."""
    element, draws = element_map(structure.field), Stream(0, "messages")
    messages = draws.integers(structure.field.order(), count, structure.k).tolist()
    return [encode(structure, list(map(element, message))) for message in messages]


def coefficients(structure: Structure, word: Word) -> list[Element]:
    """Return the n coefficients of :func:`interpolate`."""
    if tables := _tables_for_a_word(structure):
        link, code = tables
        return link.elements(code.interpolate(link.array(structure.in_order(word)[: structure.n])))
    return interpolate(structure, word).padded_list(structure.n)


def interpolate(structure: Structure, word: Word) -> Polynomial:
    """Return the polynomial R of degree below n that gives ``word`` at the points."""
    if _tables_for_a_word(structure):
        return structure.points.ring(coefficients(structure, word))
    return structure.points.interpolate(
        [w / v for w, v in zip(structure.in_order(word), structure.multipliers)]
    )


def _message(structure: Structure, f: list[Element], word: Word) -> list[Element]:
    space = structure.space
    if space.is_twisted:
        return f[: space.k]
    y = [f[min(w)] for w in space.factors[1]]
    known = f[: space.low] + y + structure.in_order(word)[space.n :]
    return structure.coordinates.factors(dict(enumerate(known)))


def unencode(structure: Structure, codeword: Word) -> list[Element]:
    """Return the message of a codeword."""
    return _message(structure, coefficients(structure, codeword), codeword)


def completed(structure: Structure, on_points: Word, word: Word) -> Word:
    """Return a codeword with these entries at the points, and ``word``'s where it is free."""
    if not structure.appended:
        return on_points
    appended = structure.in_order(word)[structure.n :]
    m = unencode(structure, structure.in_place(on_points + appended))
    return structure.in_place(on_points + _appended_values(structure, m))


def is_codeword(structure: Structure, word: Word) -> bool:
    """Return whether ``word`` is a codeword."""
    m = _message(structure, f := coefficients(structure, word), word)
    appended = structure.in_order(word)[structure.n :]
    return f == structure.space.coefficients(m) and appended == _appended_values(structure, m)
