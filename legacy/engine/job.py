"""What a program is given while it runs: the printer, and somewhere to put everything else."""

import math
from collections.abc import Callable
from typing import Any

from numpy.typing import ArrayLike

from ..fortran.faults import Fault, Kind
from ..fortran.machines import Machine
from ..fortran.printer import IdlePrinter, Printer
from ..tables import Schema, TableBuilder
from .findings import Defect, Doubt, Fixes
from .headlines import Headline, Reading
from .options import Options
from .units import Units

Progress = Callable[[float, str], None]


class StopError(Exception):
    """Raised by a program that cannot go on. The message says where and why."""


class Observer:
    """Watches a run for its defects, doubts and headline results, and changes nothing that the run reads.

    Each program has one, in `added/observer.py`. It is made with the job and the program's storage, and
    the main program calls it at these moments and no others, with whatever it has just found.
    """

    def start(self, *found: Any, **named: Any) -> None:
        """A problem's starting state is set."""

    def change(self, *found: Any, **named: Any) -> None:
        """The conditions change: a new boundary value, lift or load."""

    def step(self, *found: Any, **named: Any) -> None:
        """A step, or a batch of steps, has been computed."""

    def output(self, *found: Any, **named: Any) -> None:
        """The program has reached a time, or the end of an analysis, at which it gives results."""

    def finish(self, *found: Any, **named: Any) -> None:
        """The problem has ended, whether or not it broke down."""


class Job:
    def __init__(
        self,
        machine: Machine,
        options: Options,
        units: Units,
        progress: Progress | None = None,
        *,
        printing: bool = True,
    ) -> None:
        self.options = options
        self.fixes = Fixes(options["fix"])
        self.units = units  # for messages; tables and headlines are always given in the program's own
        self.printing = printing  # if not, only headlines and findings are wanted
        # One of the audit's ever finer runs: a doubt need not repeat it, and only its headlines are judged.
        self.converging = False
        self.printer = Printer(machine) if printing else IdlePrinter(machine)
        self.messages: list[Fault] = []  # the warnings, of the cards and of the run
        self.defects: set[str] = set()  # the names of those that affect this run
        self.unsound: set[str] = set()  # of those, the ones whose correction is not sound for it
        self.doubts: list[Doubt] = []
        self.headlines: list[Reading] = []
        self.other_outputs: list[Reading] = []  # the same results at other times, for the audit
        self.files: dict[str, str] = {}  # by the name of an output option; saved if it was given
        self.tables: dict[str, TableBuilder] = {}
        self.wording = "cards"  # what the user wrote, for messages: "cards", "names" or "laboratory"
        self.place = "the start"
        self.stopped: str | None = None  # why the run ended early, if it did
        self.interrupted = False
        self._progress = progress
        self._warned: set[str] = set()

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(map(str, self.messages))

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
            self.messages.append(Fault(message, error=False, topic=once))

    def no_result(self, why: str) -> None:
        """Say why a problem lacks its headline results: a warning that a summary gives in their place."""
        self.messages.append(Fault(why, error=False, kind=Kind.NO_RESULT))

    def defect(self, defect: Defect, detail: str = "", *, advise: bool = True, slight: bool = False) -> None:
        """Say that a defect affects this run: once, and not if it is corrected.

        Without `advise` its correction is not recommended, as where that would not be sound for this run.
        If it is `slight`, it cannot matter to the result, and the summary leaves it out.
        """
        if defect.name not in self.defects and defect not in self.fixes:
            self.defects.add(defect.name)
            if defect.fix and not advise:
                self.unsound.add(defect.name)
            message, effect = defect.warning(detail, advise=advise), defect.in_short(detail)
            self.messages.append(
                Fault(message, error=False, defect=defect.name, effect=effect, slight=slight)
            )

    def doubt(self, doubt: Doubt) -> None:
        self.doubts.append(doubt)

    def headline(
        self, headline: Headline, value: float, *parts: object, at: str = "", shown: bool = True
    ) -> None:
        """Give a headline result. `parts` tell it from the others of its name; empty ones are left out.

        The first problem of a deck needs no part, and later ones give their number. A value that is not
        finite is no result, and is dropped.
        """
        if math.isfinite(value):
            kept = self.headlines if shown else self.other_outputs
            kept.append(Reading(headline, float(value), tuple(str(p) for p in parts if p), at))

    def add(self, schema: Schema, /, **columns: ArrayLike) -> None:
        """Append rows to a table of results."""
        builder = self.tables.get(schema.name) or TableBuilder(schema)
        builder.add(columns)
        self.tables[schema.name] = builder
