"""From checked cards to a finished job."""

from typing import TypeVar

import numpy as np

from ..engine.findings import correction_heading
from ..engine.job import Job, Progress, StopError
from ..engine.options import Options
from ..engine.program import Program
from ..fortran.cards import CardReader
from ..fortran.faults import Fault, Kind
from .units import units_of

Deck = TypeVar("Deck")


def start(
    program: Program[Deck],
    cards: CardReader,
    options: Options,
    progress: Progress | None = None,
    *,
    printing: bool = True,
) -> Job:
    """A job for a deck that has been read, holding the warnings of its cards. --si may refuse the deck."""
    job = Job(program.machine, options, units_of(program, cards, options), progress, printing=printing)
    job.wording = cards.wording
    for fault in cards.faults:
        job.messages.append(fault)
        if fault.defect:
            job.defects.add(fault.defect)
    for defect in program.defects:
        if defect in job.fixes:
            job.messages.append(
                Fault(f"corrected [{defect.name}]: {defect.fix}", error=False, kind=Kind.CORRECTION)
            )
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
        job.stopped = f"{program.name.upper()} broke down at {job.place}: {_cause(error)}"
    if job.options["fix"]:
        job.printer.head(correction_heading(job.options["fix"]))


def _cause(error: ArithmeticError | ValueError) -> str:
    """Words for a failure that would have stopped the old machine too."""
    if isinstance(error, ZeroDivisionError):
        return "division by zero"
    if isinstance(error, OverflowError):
        return "a number became infinite"
    if isinstance(error, ArithmeticError):
        return str(error)
    # Python has no class of its own for the logarithm of a negative number, or for the whole part of a NaN.
    return f"a value could not be computed ({error})"
