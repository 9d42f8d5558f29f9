"""What a run returns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple
from warnings import warn

from .engine.findings import Doubt
from .engine.headlines import NO_HEADLINES, Headlines
from .engine.program import Program
from .engine.units import Units
from .fortran.faults import DeckError, Fault
from .fortran.media import Source
from .fortran.printer import Printer
from .output.data import csv_files, json_text
from .output.drawing import drawn, lettered, unlettered
from .output.files import write_all
from .output.targets import Target
from .runner.compute import compute, start
from .runner.reading import open_deck, read_deck, settle
from .runner.registry import find
from .tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


PICKLE_FORMAT = 2  # format 1 has no number, and no defects, doubts or headlines


class _Drawn(NamedTuple):
    program: Program[Any]
    deck: Any
    tables: Mapping[str, Table]
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Result:
    """The listing, warnings and results of one run. Made by `legacy.run`, not by callers."""

    program: str
    sha256: str  # of the deck's bytes
    options: Mapping[str, Any]
    warnings: tuple[str, ...]
    defects: tuple[str, ...] = ()  # the names of the original's defects that touch this run
    doubts: tuple[Doubt, ...] = ()  # evidence from this run that its result is wrong
    headlines: Headlines = NO_HEADLINES
    tables: Mapping[str, Table]
    files: Mapping[str, str] = field(repr=False)  # what the original wrote to its other units
    stopped: str | None  # why the run ended early, if it did
    _printer: Printer = field(repr=False)
    _deck: Any = field(repr=False)
    _inputs: tuple[str, ...] = field(repr=False)
    _beside: tuple[Mapping[str, str], ...] = field(default=(), repr=False)  # the deck's CSV files
    _own_tables: Mapping[str, Table] | None = field(default=None, repr=False)  # if `tables` are in SI
    _messages: tuple[Fault, ...] = field(default=(), repr=False)  # the warnings, with their kinds and places
    _units: Units = field(default=Units(), repr=False)

    @cached_property
    def listing(self) -> str:
        """The printout, with carriage control carried out."""
        return self._printer.carried_out()

    @cached_property
    def asa(self) -> str:
        """The printout as the program wrote it, with carriage control in column 1."""
        return self._printer.text()

    def figures(self) -> Iterator["Figure"]:
        """The program's drawings, as matplotlib figures. Those of a corrected or doubted run say so."""
        return drawn(self._figures)

    def _figures(self) -> Iterator["Figure"]:
        from .output.marks import mark

        program, deck, tables, _ = self._drawn
        if deck is not None:
            for figure in program.draw(deck, tables, self._units):
                yield mark(figure, *self._marks)

    @property
    def _marks(self) -> tuple[list[str], list[str]]:
        """The names of the corrections, and of the doubts."""
        return list(self.options.get("fix", ())), list(dict.fromkeys(doubt.name for doubt in self.doubts))

    @cached_property
    def _drawn(self) -> _Drawn:
        """What the figures are drawn from: this run, or a run of the program that draws for it."""
        program = find(self.program)
        if not program.drawn_by:
            return _Drawn(program, self._deck, self._own_tables or self.tables)
        name, file = program.drawn_by
        program = find(name)
        if not self.files.get(file) or "tape15" in self.files:  # CON1D's way of calling off the plots
            return _Drawn(program, None, {})
        options = settle(program, {})
        _, cards = open_deck(program, Source(file.upper(), self.files[file].encode()), options)
        deck = read_deck(program, cards, options)
        job = start(program, cards, options, printing=False)
        compute(program, deck, job)
        if job.stopped:
            raise DeckError(job.stopped)
        return _Drawn(program, deck, {n: table.build() for n, table in job.tables.items()}, job.warnings)

    def __getstate__(self) -> dict[str, Any]:
        return {**{f.name: getattr(self, f.name) for f in fields(self)}, "_format": PICKLE_FORMAT}

    def write_listing(self, path: Target, *, asa: bool = False) -> None:
        """Save the printout: as line-printer pages if the name ends in .pdf, otherwise as text."""
        _warn(self._write_listing(path, asa))

    def _write_listing(self, path: Target, asa: bool) -> list[str]:
        if Path(path).suffix.lower() != ".pdf":
            self._write({Path(path): self.asa if asa else self.listing})
            return []
        from .output.courier import lacking
        from .output.pdf import listing_pdf

        self._write({Path(path): listing_pdf(self.listing, f"{self.program.upper()} listing")})
        return unlettered(path, lacking(self.listing), "?")

    def write_csv(self, folder: Target) -> None:
        """Save each table as FOLDER/NAME.csv, with headlines.csv and the units and meanings, columns.csv."""
        files = csv_files(self.tables, self.headlines, *self._marks)
        self._write({Path(folder, name): text for name, text in files.items()}, folder)

    def write_json(self, path: Target) -> None:
        """Save what was run, its findings, its headline results and its tables."""
        about = {
            "program": self.program,
            "deck_sha256": self.sha256,
            "deck_files": self._beside,
            "options": self.options,
            "warnings": self.warnings,
            "defects": self.defects,
            "doubts": [doubt._asdict() for doubt in self.doubts],
            "headlines": self.headlines.described(),
            "stopped": self.stopped,
        }
        self._write({Path(path): json_text(about, self.tables)})

    def write_plot(self, path: Target) -> list[Path]:
        """Save the drawings as one PDF, or as SVG or PNG files, numbered if several.

        Return the paths written: none if the run has nothing to draw.
        """
        paths, messages = self._write_plot(path)
        _warn(messages)
        return paths

    def _write_plot(self, path: Target, stem: str = "") -> tuple[list[Path], list[str]]:
        files, messages = lettered(self._figures, Path(path), stem)
        self._write(files)
        return list(files), messages

    def _write(self, files: Mapping[Path, str | bytes], folder: Target | None = None) -> None:
        write_all(files, self._inputs, folder)


def _warn(messages: list[str]) -> None:
    for message in messages:
        warn(message, stacklevel=3)


class BreakdownError(Exception):
    """The run itself failed. The message says where, and `result` holds everything up to there."""

    result: Result
