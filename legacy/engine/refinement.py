"""What a program declares for the audit, in its `added/refine.py`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

Deck = TypeVar("Deck")


@dataclass(frozen=True)
class Refinement(Generic[Deck]):
    """A way to solve the same problem more finely, for the audit."""

    kind: Literal["step", "mesh"]
    rule: str  # how the finer deck is made, as a clause that the audit prints
    # The deck with its step or increment divided by a factor, 2 or 4. Its headline results must have the
    # same keys, and be taken at the same times and places. Raises DeckError if this deck cannot be refined.
    apply: Callable[[Deck, int], Deck]
    factors: tuple[int, ...] = (2, 4)
