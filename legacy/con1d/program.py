"""CON1D as the engine sees it."""

import math
from typing import Any

from ..engine.options import Option
from ..engine.program import Program
from ..fortran.machines import CYBER
from .added.doubts import CHECKS
from .added.tables import HEADLINES, SCHEMAS
from .cards import LAYOUTS
from .deck import read
from .defects import DEFECTS
from .main import run


def _adjustment(given: Any) -> tuple[float, int]:
    """PADJ and NDGADJ, from `PSI:N` or from the pair itself."""
    try:
        pressure, degrees = given.split(":") if isinstance(given, str) else given
        PADJ, NDGADJ = float(pressure), int(str(degrees))
    except (TypeError, ValueError):
        raise ValueError(f"{given!r} is not PSI:N, a pressure and a whole number, such as 160:3") from None
    if not 0 < PADJ < math.inf or NDGADJ < 0:
        raise ValueError(f"in {given!r}, the pressure must be above 0 and N must be 0 or more")
    return PADJ, NDGADJ


PROGRAM = Program(
    name="con1d",
    machine=CYBER,
    layouts=LAYOUTS,
    schemas=SCHEMAS,
    headlines=HEADLINES,
    defects=DEFECTS,
    checks=CHECKS,
    read=read,
    run=run,
    own_options=(
        Option("control", "The original control cards, in place of --iout, --itdw and --adjust.", "input"),
        Option(
            "iout",
            "What to print. 0: copy of the deck, and data reduction; 1, the default: those and the "
            "analyses; 2: reduction and analyses; 3: reduction; 4: phase relations; 5: analyses.",
            choices=(0, 1, 2, 3, 4, 5),
        ),
        Option(
            "itdw",
            "Take the dry weight from 1: the initial moisture, or 2: the final weights. "
            "By default, 1 for a remolded specimen and 2 for any other.",
            choices=(1, 2),
        ),
        Option(
            "adjust",
            "Lower by N the degree of the time curve at this pressure. May be repeated.",
            metavar="PSI:N",
            multiple=True,
            convert=_adjustment,
        ),
        Option(
            "arithmetic",
            "Fit the curves as the Cyber did, rounding noise included, or by exact least squares.",
            choices=("cdc", "exact"),
            default="cdc",
        ),
        Option("tape1", "Write TAPE1, the file that CONPLOT draws from.", "output"),
    ),
    drawn_by=("conplot", "tape1"),
    no_plots_file="tape15",
)
