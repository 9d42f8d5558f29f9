"""What a program declares: one typed object, generic in its deck."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from typing import TYPE_CHECKING, Generic, Literal, TypeVar

from ..fortran.cards import CardReader
from ..fortran.faults import DeckError
from ..fortran.layout import Layout
from ..fortran.machines import Machine
from ..named.form import Form
from ..tables import Schema, Table
from .findings import Defect
from .headlines import Headline
from .job import Job
from .options import BLANKS, SET, SI, Option, Options

if TYPE_CHECKING:
    from matplotlib.figure import Figure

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


@dataclass(frozen=True, kw_only=True)
class Program(Generic[Deck]):
    name: str
    machine: Machine  # whose numbers it prints
    layouts: tuple[Layout, ...]  # its cards, in deck order
    form: Form  # its deck by name
    schemas: tuple[Schema, ...]  # its tables of results
    headlines: tuple[Headline, ...]
    defects: tuple[Defect, ...]
    read: Callable[[CardReader, Options], Deck]  # the whole deck, checked, with nothing computed
    run: Callable[[Deck, Job], None]  # computes, prints, and fills the tables
    draw: Callable[[Deck, Mapping[str, Table]], Iterator["Figure"]] | None = None
    drawn_by: tuple[str, str] | None = None  # another program that draws for it, and the file it is fed
    refinements: tuple[Refinement[Deck], ...] = ()
    calibration: str = ""  # a sentence for the audit, if its inputs were fitted with the defects in place
    own_options: tuple[Option, ...] = ()

    @cached_property
    def fixable(self) -> tuple[str, ...]:
        return tuple(defect.name for defect in self.defects if defect.fix)

    @cached_property
    def options(self) -> tuple[Option, ...]:
        names = f"{', '.join(self.fixable)}, or all. May be repeated" if self.fixable else "it has none"
        words = f"Correct a defect of the original: {names}."
        fix = Option("fix", words, metavar="NAME", multiple=True, convert=str, combine=self._fixes)
        return (*self.own_options, SET, fix, SI, BLANKS)

    def _fixes(self, given: tuple[str, ...]) -> tuple[str, ...]:
        """The corrections asked for, each once and in the order declared."""
        asked = {name.strip().lower() for names in given for name in names.split(",")}
        known = {defect.name: defect for defect in self.defects}
        for name in sorted(asked - {"all", *self.fixable}):
            if name in known:
                raise DeckError(f"--fix: {name} has no correction: {known[name].unfixed}")
            near = "".join(f"; did you mean {n}?" for n in get_close_matches(name, self.fixable, 1)) or "."
            choices = ", ".join(self.fixable) or "none"
            raise DeckError(
                f"--fix: {self.name.upper()} has no defect {name!r}{near} It can correct: {choices}"
            )
        return tuple(name for name in self.fixable if name in asked or "all" in asked)
