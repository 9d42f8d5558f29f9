"""From checked cards to a finished job."""

from typing import TYPE_CHECKING, TypeVar

import numpy as np

from ..fortran.cards import CardReader
from .findings import correction_heading
from .job import Job, Progress, StopError
from .options import Options
from .program import Program
from .stated import Stated

if TYPE_CHECKING:
    from .si import SI

Deck = TypeVar("Deck")


def units_of(program: Program[Deck], cards: CardReader, options: Options) -> "SI | Stated":
    """What gives the results their units. Ask before `start`: under --si it may refuse the deck, or warn."""
    if not options["si"]:
        return Stated(cards.units)
    from .si import SI

    return SI(program, cards)


def start(
    program: Program[Deck],
    cards: CardReader,
    options: Options,
    progress: Progress | None = None,
    *,
    printing: bool = True,
) -> Job:
    """A job for a deck that has been read, holding the warnings of its cards."""
    job = Job(program.machine, options, progress, printing=printing)
    for fault in cards.faults:
        job.warnings.append(str(fault))
        if fault.defect:
            job.defects.add(fault.defect)
    for defect in program.defects:
        if job.fixes(defect):
            job.warn(f"corrected [{defect.name}]: {defect.fix}")
    return job


def compute(program: Program[Deck], deck: Deck, job: Job) -> None:
    """Run the program. If it ends early, `job.stopped` says why."""
    try:
        with np.errstate(all="ignore"):
            program.run(deck, job)
    except StopError as error:
        job.stopped = str(error)
    except KeyboardInterrupt:
        job.stopped, job.interrupted = f"interrupted at {job.place}", True
    except (ArithmeticError, ValueError) as error:
        if not (cause := _arithmetic_cause(error)):
            raise
        job.stopped = f"{program.name.upper()} broke down at {job.place}: {cause}"
    if job.options["fix"]:
        job.printer.head(correction_heading(job.options["fix"]))


def _arithmetic_cause(error: Exception) -> str | None:
    """Words for a failure that would have stopped the old machine too; None for any other."""
    if isinstance(error, ZeroDivisionError):
        return "division by zero"
    if isinstance(error, OverflowError):
        return "a number became infinite"
    if isinstance(error, ArithmeticError):
        return str(error)
    if "NaN" in str(error):
        return "a value is not a number"
    if str(error).startswith(("math domain error", "expected a ")):  # the latter from Python 3.14
        return "a logarithm, root or power has no real value"
    return None
