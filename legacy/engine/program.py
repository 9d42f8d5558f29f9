"""What a program declares: one typed object, generic in its deck."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from ..fortran.cards import CardReader
from ..fortran.faults import DeckError
from ..fortran.layout import Layout
from ..fortran.machines import Machine
from ..tables import Schema, Table
from .findings import Check, Defect
from .headlines import Headline
from .job import Job
from .options import BLANKS, DIGITS, SET, SI, Option, Options
from .units import UnitClues, Units

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..named.form import Form
    from .echo import Echo
    from .refinement import Convergence, Refinement

Deck = TypeVar("Deck")


@dataclass(frozen=True, kw_only=True)
class Program(Generic[Deck]):
    """What a plain run does not need stays in the program's `added/` folder until it is asked for."""

    name: str
    machine: Machine  # whose numbers it prints
    layouts: tuple[Layout, ...]  # its cards, in deck order
    schemas: tuple[Schema, ...]  # its tables of results
    headlines: tuple[Headline, ...]
    defects: tuple[Defect, ...]
    checks: tuple[Check, ...] = ()  # the doubts that it can raise
    read: Callable[[CardReader, Options], Deck]  # the whole deck, checked, with nothing computed
    run: Callable[[Deck, Job], None]  # computes, prints, and fills the tables
    drawn_by: tuple[str, str] | None = None  # another program that draws for it, and the file it is fed
    no_plots_file: str = ""  # a file that it writes to call off those drawings
    calibration: str = ""  # a sentence for the audit, if its inputs were fitted with the defects in place
    own_options: tuple[Option, ...] = ()

    @cached_property
    def form(self) -> "Form":
        """Its deck by name."""
        form: Form = self._added("toml_form", "FORM")
        return form

    @cached_property
    def refinements(self) -> "tuple[Refinement[Deck], ...]":
        return tuple(self._added("refine", "REFINEMENTS") or ())

    @cached_property
    def convergence(self) -> "Convergence[Deck] | None":
        declared: Convergence[Deck] | None = self._added("refine", "CONVERGENCE")
        return declared

    @cached_property
    def unit_clues(self) -> UnitClues[Deck] | None:
        """None if its units are fixed."""
        declared: UnitClues[Deck] | None = self._added("deck_units", "CLUES")
        return declared

    def implied_units(self, value_of: Callable[[str], float]) -> dict[str, str]:
        """The units that a deck shows, if it may be in any. `value_of` gives a field's value, or 0."""
        clues = self.unit_clues
        return clues.system(*map(value_of, clues.names)) if clues else {}

    @cached_property
    def echo(self) -> "Echo | None":
        """How its deck is read back from its listing."""
        declared: Echo | None = self._added("echo", "ECHO")
        return declared

    def draw(self, deck: Deck, tables: Mapping[str, Table], units: Units) -> Iterator["Figure"]:
        """Its figures. The deck and the tables are in its own units; `units` are those to show."""
        if draw := self._added("plots", "draw"):
            yield from draw(deck, tables, units)

    def describe(self, deck: Deck, units: Units) -> Iterator[str]:
        """The lines in which `check` says what the constants of a sound deck amount to."""
        if describe := self._added("preview", "describe"):
            yield from describe(deck, units)

    def preview(self, deck: Deck, units: Units) -> Iterator["Figure"]:
        """The figures of `check --plot`, which are drawn from the deck alone."""
        if draw := self._added("preview", "draw"):
            yield from draw(deck, units)

    def _added(self, file: str, name: str) -> Any:
        module = f"..{self.name}.added.{file}"
        return vars(import_module(module, __package__)).get(name) if find_spec(module, __package__) else None

    @cached_property
    def fixable(self) -> tuple[str, ...]:
        return tuple(defect.name for defect in self.defects if defect.fix)

    @cached_property
    def options(self) -> tuple[Option, ...]:
        names = f"{', '.join(self.fixable)}, or all. May be repeated" if self.fixable else "it has none"
        words = f"Correct a defect of the original: {names}."
        fix = Option("fix", words, metavar="NAME", multiple=True, convert=str, combine=self._fixes)
        return (*self.own_options, SET, fix, SI, BLANKS, DIGITS)

    def _fixes(self, given: tuple[str, ...]) -> tuple[str, ...]:
        """The corrections asked for, each once and in the order declared."""
        asked = {name.strip().lower() for names in given for name in names.split(",")}
        known = {defect.name: defect for defect in self.defects}
        for name in sorted(asked - {"all", *self.fixable}):
            if name in known:
                raise DeckError(f"--fix: {name} has no correction: {known[name].unfixed}")
            from difflib import get_close_matches

            near = "".join(f"; did you mean {n}?" for n in get_close_matches(name, self.fixable, 1)) or "."
            choices = ", ".join(self.fixable) or "none"
            raise DeckError(
                f"--fix: {self.name.upper()} has no defect {name!r}{near} It can correct: {choices}"
            )
        return tuple(name for name in self.fixable if name in asked or "all" in asked)
