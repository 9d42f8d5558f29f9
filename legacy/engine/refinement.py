"""What a program declares for the audit, in its `added/refine.py`.

A changed deck must give headline results with the same keys, taken at the same times and places. A function
that cannot change a deck soundly raises DeckError, with the reason as a clause.
"""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Generic, Literal, TypeVar

from .findings import Defect

Deck = TypeVar("Deck")


@dataclass(frozen=True)
class Refinement(Generic[Deck]):
    """One numerical setting, changed alone. Each factor is a row of the audit's table."""

    kind: Literal["step", "mesh", "degree"]
    rule: str  # how the deck is changed, as a clause that the audit prints
    apply: Callable[[Deck, int], Deck]  # divides the step or the increment by a factor, or sets the degree
    factors: tuple[int, ...] = (2, 4)
    label: str = "{kind} / {factor}"  # the row's name


@dataclass(frozen=True)
class Convergence(Generic[Deck]):
    """How the corrected program is taken toward a step and a mesh of zero."""

    rule: str  # how the finer decks are made, as a clause that the audit prints
    apply: Callable[[Deck, int, int], Deck]  # divides the increments by one factor, and the step by another
    # Defects with no correction that leave nothing worth converging to. Each has the name of the doubt which
    # shows that it does, or "" if touching the run is enough.
    governing: Mapping[Defect, str]
    _: KW_ONLY
    main: str = "heave"  # the headline result beside which the others are large or small
    differences: tuple[str, ...] = ("differential_heave",)  # between two values of its size; never negative
    terms: tuple[str, ...] = ("heave",)  # the results that such a difference is no better known than
    points: tuple[str, str] | None = None  # two results that such a difference spans, so it is no less
    never_negative: tuple[str, ...] = ()  # besides the differences
    # Defects that make the results jump from mesh to mesh, each with a sentence for the audit.
    jumping: Mapping[Defect, str] = field(default_factory=dict)
    # What a mesh of this factor passes over, as a clause. If there is anything, the terms and the differences
    # get no converged value, since a series can settle on the wrong one until a mesh meets it.
    unseen: Callable[[Deck, int], str] | None = None
    elevations: tuple[str, ...] = ()  # as well known as the other results, whatever their datum
    unstable: tuple[str, ...] = ()  # the doubts that a shorter step cures; if any, so too a breakdown
    coarse: tuple[str, ...] = ()  # the doubts of a coarse mesh, which extrapolation answers
    meshes: tuple[int, ...] = (1, 2, 4, 6, 8, 12, 16, 24, 32, 48, 64)  # the factors, in the order tried
    step_power: int = 2  # the step falls with this power of the increment
    orders: tuple[float, float] = (1.0, 1.0)  # the least and greatest power of the increment in the error
    # Divides the increments of a second direction, if `apply` does not. It is spared where nothing moves.
    across: Callable[[Deck, int], Deck] | None = None
