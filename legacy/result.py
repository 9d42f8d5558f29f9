"""What a run returns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .fortran.media import Source
from .fortran.printer import Printer
from .output.files import Target, write_all
from .programs import find
from .tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, kw_only=True)
class Result:
    """The listing, warnings and results of one run. Made by `legacy.run`, not by callers."""

    program: str
    sha256: str  # of the deck's bytes
    options: Mapping[str, Any]
    warnings: tuple[str, ...]
    tables: Mapping[str, Table]
    files: Mapping[str, str] = field(repr=False)  # what the original wrote to its other units
    stopped: str | None  # why the run ended early, if it did
    _printer: Printer = field(repr=False)
    _deck: Any = field(repr=False)
    _inputs: tuple[str, ...] = field(repr=False)

    @cached_property
    def listing(self) -> str:
        """The printout, with carriage control carried out."""
        return self._printer.carried_out()

    @cached_property
    def asa(self) -> str:
        """The printout as the program wrote it, with carriage control in column 1."""
        return self._printer.text()

    def figures(self) -> Iterator["Figure"]:
        """The program's drawings, as matplotlib figures."""
        program = find(self.program)
        if not program.drawn_by:
            yield from program.part("plots").draw(self._deck, self.tables)
        elif self._drawing:
            yield from self._drawing.figures()

    @cached_property
    def _drawing(self) -> "Result | None":
        """The run of the program that draws for this one, if there is one and it has been fed."""
        from .api import run

        draughtsman, file = find(self.program).drawn_by or ("", "")
        if not self.files.get(file) or "tape15" in self.files:  # CON1D's way of calling off the plots
            return None
        return run(draughtsman, Source(file.upper(), self.files[file].encode()))

    def write_listing(self, path: Target, *, asa: bool = False) -> None:
        """Save the printout: as line-printer pages if the name ends in .pdf, otherwise as text."""
        if Path(path).suffix.lower() == ".pdf":
            from .output.pdf import listing_pdf

            self._write({Path(path): listing_pdf(self.listing, f"{self.program.upper()} listing")})
        else:
            self._write({Path(path): self.asa if asa else self.listing})

    def write_csv(self, folder: Target) -> None:
        """Save each table as FOLDER/NAME.csv, and the units and meanings as FOLDER/columns.csv."""
        from .output.data import csv_files

        self._write({Path(folder, name): text for name, text in csv_files(self.tables).items()}, folder)

    def write_json(self, path: Target) -> None:
        from .output.data import json_text

        self._write({Path(path): json_text(self)})

    def write_plot(self, path: Target) -> list[Path]:
        """Save the drawings as one PDF, or as SVG or PNG files, numbered if several.

        Return the paths written: none if the run has nothing to draw.
        """
        from .output.figures import render

        files = render(self.figures, Path(path))
        self._write(files)
        return list(files)

    def _write(self, files: Mapping[Path, str | bytes], folder: Target | None = None) -> None:
        write_all(files, self._inputs, folder)
