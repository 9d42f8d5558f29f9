"""What a program is given while it runs: the printer, and somewhere to put everything else."""

import math
from collections.abc import Callable

from numpy.typing import ArrayLike

from ..fortran.machines import Machine
from ..fortran.printer import IdlePrinter, Printer
from ..tables import Schema, TableBuilder
from .findings import Defect, Doubt
from .headlines import Headline, Reading
from .options import Options

Progress = Callable[[float, str], None]


class StopError(Exception):
    """Raised by a program that cannot go on. The message says where and why."""


class Job:
    def __init__(
        self, machine: Machine, options: Options, progress: Progress | None = None, *, printing: bool = True
    ) -> None:
        self.options = options
        self.printing = (
            printing  # if not, only headlines and findings are wanted: no listing, tables or files
        )
        self.printer = Printer(machine) if printing else IdlePrinter(machine)
        self.warnings: list[str] = []
        self.defects: set[str] = set()  # the names of those that touch this run
        self.doubts: list[Doubt] = []
        self.headlines: list[Reading] = []
        self.files: dict[str, str] = {}  # by the name of an output option; saved if it was given
        self.tables: dict[str, TableBuilder] = {}
        self.place = "the start"
        self.stopped: str | None = None  # why the run ended early, if it did
        self.interrupted = False
        self._progress = progress
        self._warned: set[str] = set()

    def at(self, place: str, fraction: float | None = None) -> None:
        """Say where the run is ("problem 2, step 40") and what fraction of it is done.

        The place is named if the arithmetic fails; with a fraction it is also shown as progress.
        """
        self.place = place
        if self._progress and fraction is not None:
            self._progress(fraction, place)

    def warn(self, message: str, once: str = "") -> None:
        """Warn of what is neither defect nor doubt. Of those that share `once`, the first is kept."""
        if (once or message) not in self._warned:
            self._warned.add(once or message)
            self.warnings.append(message)

    def fixes(self, defect: Defect) -> bool:
        """Whether the user asked for this defect to be corrected."""
        return defect.name in self.options["fix"]

    def defect(self, defect: Defect, detail: str = "") -> None:
        """Say that a defect touches this run: once, and not if it is corrected."""
        if defect.name not in self.defects and not self.fixes(defect):
            self.defects.add(defect.name)
            self.warnings.append(defect.warning(detail))

    def doubt(self, doubt: Doubt) -> None:
        self.doubts.append(doubt)

    def headline(self, headline: Headline, value: float, *parts: object, at: str = "") -> None:
        """Give a headline result. `parts` tell it from the others of its name; empty ones are left out.

        The first problem of a deck needs no part, and later ones give their number. A value that is not
        finite is no result, and is dropped.
        """
        if math.isfinite(value):
            self.headlines.append(Reading(headline, float(value), tuple(str(p) for p in parts if p), at))

    def add(self, schema: Schema, /, **columns: ArrayLike) -> None:
        """Append rows to a table of results."""
        builder = self.tables.get(schema.name) or TableBuilder(schema)
        builder.add(columns)
        self.tables[schema.name] = builder
