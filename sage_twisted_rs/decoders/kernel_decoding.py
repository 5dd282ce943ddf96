"""The kernel's decoders, for the codes that it holds."""

from __future__ import annotations

from functools import partial
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy

from ..algebra import encoding
from ..algebra.structure import Structure
from ..algebra.words import Word
from ..support.progress import ProgressBar
from .solvers.approximant import schedule
from .solvers.problem import can_choose, too_many_solutions


class Decoded(NamedTuple):
    """The results for the rows of an array."""

    codewords: numpy.ndarray  # the row itself where there is none
    degrees: numpy.ndarray  # lower bounds on the distance to the code; negative if none is known
    distances: numpy.ndarray  # above the radius where there is no codeword


class KernelDecoder:
    """Algorithm 1 (unless ``zeta`` is ``None``), then all guesses if ``complete``."""

    def __init__(self, structure: Structure, zeta: int | None, complete: bool) -> None:
        tables = encoding.kernel_tables(structure)
        assert tables is not None
        (self.link, self.code), self.complete = tables, complete
        self.radius = structure.redundancy // 2
        self._guesses = structure.field.order() ** structure.space.rank if complete else 0
        steps = None if zeta is None else schedule(structure.space.rank, zeta)
        affords = partial(can_choose, structure.field)
        self._new_space = partial(self.link.module.Decoder, self.code, steps, complete, affords)
        self._idle: list[Any] = []  # work spaces, of which each running thread has its own

    def _run(self, method: str, argument: numpy.ndarray, bar: ProgressBar) -> Any:
        try:
            space = self._idle.pop()
        except IndexError:
            space = self._new_space()
        result = getattr(space, method)(argument, bar.update)
        self._idle.append(space)
        return result

    def decode_rows(self, words: numpy.ndarray) -> Decoded:
        """Decode each row of numbers."""
        words = words.astype(self.link.dtype, copy=False)
        task = ("guessing the twist", self._guesses) if len(words) == 1 else ("words", len(words))
        with ProgressBar(*task) as bar:
            return Decoded(*self._run("decode", words, bar))

    def decode(self, word: Word) -> tuple[int, Word | None]:
        """Return a lower bound on the distance, and the codeword if any."""
        word = list(word)
        received = self.link.array(word)
        codewords, degrees, distances = self.decode_rows(received[None])
        if (degree := degrees.item()) < 0:
            raise too_many_solutions()
        found = distances.item() <= self.radius
        return degree, self.corrected(word, received, codewords[0]) if found else None

    def corrected(self, word: Word, old: numpy.ndarray, new: numpy.ndarray) -> Word:
        """Change ``word`` from the numbers ``old`` to ``new``, converting only what differs."""
        (changed,) = (old != new).nonzero()
        for i, x in zip(changed.tolist(), self.link.elements(new[changed])):
            word[i] = x
        return word

    def codewords(self, word: Word) -> list[Word]:
        """Return all codewords within half the redundancy."""
        with ProgressBar("guessing the twist", self._guesses) as bar:
            found = self._run("codewords", self.link.array(word), bar)
        return [self.link.elements(numpy.array(c, self.link.dtype)) for c in found]


_decoders: WeakKeyDictionary[Structure, dict[Any, KernelDecoder]] = WeakKeyDictionary()


def kernel_decoder(structure: Structure, zeta: int | None, complete: bool) -> KernelDecoder | None:
    """Return the decoder for the code without its appended columns, if the kernel holds it."""
    if not encoding.kernel_tables(structure):
        return None
    known = _decoders.setdefault(structure.base, {})
    if (zeta, complete) not in known:
        known[zeta, complete] = KernelDecoder(structure.base, zeta, complete)
    return known[zeta, complete]
