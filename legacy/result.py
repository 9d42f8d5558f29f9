"""What a run returns."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple
from warnings import warn

from .engine.findings import Doubt
from .engine.headlines import NO_HEADLINES, Headlines
from .engine.program import Program
from .engine.units import Units
from .engine.version import __version__
from .fortran.faults import DeckError, Fault, counted
from .fortran.media import Source
from .fortran.printer import Printer
from .output.files import write_all
from .output.targets import Target
from .runner.compute import compute, start
from .runner.given import Given
from .runner.reading import open_deck, read_deck, settle
from .runner.registry import find
from .runner.units import headline_rows, with_implied
from .tables import Table, html_table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


PICKLE_FORMAT = 3  # 2 does not keep its input; 1 has no number, and no defects, doubts or headlines
_HEADLINES_SHOWN = 12


class _Drawn(NamedTuple):
    program: Program[Any]
    deck: Any
    tables: Mapping[str, Table]
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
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
    files: Mapping[str, str]  # what the original wrote to its other units
    stopped: str | None  # why the run ended early, if it did
    _printer: Printer
    _deck: Any
    _inputs: tuple[str, ...]
    _beside: tuple[Mapping[str, str], ...] = ()  # the deck's CSV files
    _own_tables: Mapping[str, Table] | None = None  # if `tables` are in SI
    _messages: tuple[Fault, ...] = ()  # the warnings, with their kinds and places
    _units: Units = field(default=Units())
    _files_read: tuple[Mapping[str, Any], ...] = ()  # what was taken from each table that the deck names
    _given: Given | None = None  # none if the run was interrupted, or is of an earlier release

    @cached_property
    def listing(self) -> str:
        """The printout, with carriage control carried out."""
        return self._printer.carried_out()

    @cached_property
    def asa(self) -> str:
        """The printout as the program wrote it, with carriage control in column 1."""
        return self._printer.text()

    def __repr__(self) -> str:
        rows = [f"{name} = {value}" for name, value, _ in self._headline_rows()]
        if len(rows) > _HEADLINES_SHOWN:
            rows[_HEADLINES_SHOWN:] = [f"and {len(rows) - _HEADLINES_SHOWN} more"]
        return "\n  ".join([f"<Result of {self.program.upper()}", *rows, *self._notes()]) + ">"

    def _repr_html_(self) -> str:
        """For a notebook: the headline results, and what stands against them."""
        rows = self._headline_rows()
        if len(rows) > _HEADLINES_SHOWN:
            rows[_HEADLINES_SHOWN:] = [("...", "", f"and {len(rows) - _HEADLINES_SHOWN} more, in .headlines")]
        return html_table(self.program.upper(), ("result", "value", "meaning"), rows, self._notes())

    def _notes(self) -> Iterator[str]:
        if self.stopped:
            yield f"Not finished: {self.stopped}"
        yield from (f"DOUBT {doubt}" for doubt in self.doubts)
        for words, names in (
            ("Corrected, so not what the original printed", self._marks[0]),
            ("Defects that affect it", self.defects),
            ("Tables", self.tables),
        ):
            if names:
                yield f"{words}: {', '.join(names)}"
        if self.warnings:
            yield f"{counted(len(self.warnings), 'warning')}, in .warnings"

    def _headline_rows(self) -> list[tuple[str, str, str]]:
        """Each headline result as a summary shows it: its name, its value with the unit, and its meaning."""
        return headline_rows(with_implied(self._units, find(self.program), self._deck), self.headlines)

    def figures(self) -> Iterator["Figure"]:
        """The program's drawings, as matplotlib figures. Those of a corrected or doubted run say so."""
        from .output.drawing import drawn

        return drawn(self._figures)

    def _figures(self) -> Iterator["Figure"]:
        from .output.marks import mark

        program, deck, tables, _ = self._drawn
        if deck is not None:
            for figure in program.draw(deck, tables, with_implied(self._units, program, deck)):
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
        called_off = program.no_plots_file in self.files
        program = find(name)
        if called_off or not self.files.get(file):
            return _Drawn(program, None, {})
        options = settle(program, {"skip_empty": True, "si": self._units.si})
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

    def _write_listing(self, path: Target, asa: bool, drawings: dict[Path, bytes] | None = None) -> list[str]:
        """A PDF is also added to `drawings`, for an archive to keep."""
        if Path(path).suffix.lower() != ".pdf":
            self._write({Path(path): self.asa if asa else self.listing})
            return []
        from .output.courier import lacking
        from .output.drawing import unlettered
        from .output.pdf import listing_pdf

        origin = f"soildeck {__version__}, {self.program.upper()}, deck SHA-256 {self.sha256}"
        pdf = listing_pdf(self.listing, f"{self.program.upper()} listing", origin, self._departures())
        if drawings is not None:
            drawings[Path(path)] = pdf
        self._write({Path(path): pdf})
        return unlettered(path, lacking(self.listing), "?")

    def _departures(self) -> str:
        """Whatever a reader needs besides the deck to know what the listing is."""
        from .runner.archive import flags

        program = find(self.program)
        outputs = {option.name: None for option in program.options if option.kind == "output"}
        given = " ".join(word for flag in flags(program, {**self.options, **outputs}) for word in flag)
        fixes, doubts = self._marks
        parts = (
            "CORRECTED, not what the original printed" if fixes else "",
            f"DOUBTED: {', '.join(doubts)}" if doubts else "",
            f"Run with {given}" if given else "",
        )
        return ". ".join(filter(None, parts))

    def write_csv(self, folder: Target) -> None:
        """Save each table as FOLDER/NAME.csv, with headlines.csv and the units and meanings, columns.csv."""
        from .output.data import csv_files

        files = csv_files(self.tables, self.headlines, *self._marks)
        self._write({Path(folder, name): text for name, text in files.items()}, folder)

    def write_json(self, path: Target) -> None:
        """Save what was run, its findings, its headline results and its tables."""
        self._write({Path(path): self._json()})

    def _json(self, changed: Callable[[Any], Any] = lambda about: about) -> str:
        from .output.data import json_text

        about = {
            "program": self.program,
            "deck_sha256": self.sha256,
            "deck_files": self._beside,
            "files_read": self._files_read,
            "options": self.options,
            "warnings": self.warnings,
            "defects": self.defects,
            "doubts": [doubt._asdict() for doubt in self.doubts],
            "headlines": self.headlines.described(),
            "stopped": self.stopped,
        }
        return json_text(changed(about), self.tables)

    def write_archive(self, folder: Target) -> None:
        """Preserve the run in a new folder, as a BagIt bag that `soildeck verify` checks and reruns."""
        _warn(self._write_archive(folder, {}))

    def _write_archive(self, folder: Target, drawings: Mapping[Path, bytes]) -> list[str]:
        from .output.bag import write_bag
        from .runner.archive import ARCHIVE_FORMAT, Contents

        if self._given is None:
            why = (
                "was interrupted" if self.stopped else "is of an earlier release, which did not keep its deck"
            )
            raise DeckError(f"{folder}: is not written: this run {why}; run it again")
        contents = Contents(find(self.program), self._given, self.options)
        contents.add_drawings(drawings)
        files = contents.finish(self.listing, self._json(contents.about), self.files, self.stopped)
        info = {
            "Bag-Software-Agent": f"soildeck {__version__}",
            "External-Description": f"A run of {self.program.upper()}; see data/README.txt",
            "Soildeck-Archive-Format": str(ARCHIVE_FORMAT),
        }
        write_bag(folder, files, info)
        return contents.warnings

    def write_plot(self, path: Target) -> list[Path]:
        """Save the drawings as one PDF, or as SVG or PNG files, numbered if several.

        Return the paths written: none if the run has nothing to draw.
        """
        paths, messages = self._write_plot(path)
        _warn(messages)
        return paths

    def _write_plot(
        self, path: Target, stem: str = "", drawings: dict[Path, bytes] | None = None
    ) -> tuple[list[Path], list[str]]:
        from .output.drawing import lettered

        files, messages = lettered(self._figures, Path(path), stem)
        if drawings is not None:
            drawings.update(files)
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
