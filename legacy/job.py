"""What a program is given while it runs: the printer, and somewhere to put everything else."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from .fortran.printer import Printer
from .programs import Options, Program
from .tables import Schema, TableBuilder

if TYPE_CHECKING:
    from .result import Result

Progress = Callable[[float, str], None]


class BreakdownError(Exception):
    """The run itself failed. The message says where, and `result` holds everything up to there."""

    result: "Result"


class Job:
    def __init__(self, program: Program, options: Options, progress: Progress | None = None) -> None:
        self.options = options
        self.printer = Printer(program.machine)
        self.warnings: list[str] = []
        self.files: dict[str, str] = {}  # by the name of an output option; saved if it was given
        self.tables: dict[str, TableBuilder] = {}
        self.place = "the start"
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
        """Tell the user that a quirk touches the result. Of those that share `once`, the first is kept."""
        if (once or message) not in self._warned:
            self._warned.add(once or message)
            self.warnings.append(message)

    def add(self, schema: Schema, /, **columns: ArrayLike) -> None:
        """Append rows to a table of results."""
        builder = self.tables.get(schema.name) or TableBuilder(schema)
        builder.add(columns)
        self.tables[schema.name] = builder
