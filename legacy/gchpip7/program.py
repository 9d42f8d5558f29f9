"""GCHPIP7 as the engine sees it."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from ..engine.options import Option
from ..engine.program import Program
from ..fortran.machines import CDC_6600
from ..tables import Table
from .cards import LAYOUTS
from .deck import read
from .defects import DEFECTS
from .form import FORM
from .main import run
from .problem import Deck
from .refine import REFINEMENTS
from .tables import HEADLINES, SCHEMAS

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _draw(deck: Deck, tables: Mapping[str, Table]) -> Iterator["Figure"]:
    from .plots import draw  # matplotlib is loaded only to draw

    return draw(deck, tables)


PROGRAM = Program(
    name="gchpip7",
    machine=CDC_6600,
    layouts=LAYOUTS,
    form=FORM,
    schemas=SCHEMAS,
    headlines=HEADLINES,
    defects=DEFECTS,
    read=read,
    run=run,
    draw=_draw,
    refinements=REFINEMENTS,
    calibration="The report took GCHPIP7's swell curves from SWELL1's, which it fitted to a field test with "
    "the defects in place.",
    own_options=(
        Option(
            "arithmetic",
            "Under HEAVY, give a set water content the CDC's round-off, or return it unchanged.",
            choices=("cdc", "exact"),
            default="cdc",
        ),
        Option("tape", "Write the stress release here, if KTAPE is set.", "output"),
    ),
)
