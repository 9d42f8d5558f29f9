"""SWELL1 as the engine sees it."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from ..engine.program import Program
from ..fortran.machines import CDC_6600
from ..tables import Table
from .cards import LAYOUTS
from .deck import Deck, read
from .defects import DEFECTS
from .form import FORM
from .main import run
from .refine import REFINEMENTS
from .tables import HEADLINES, SCHEMAS

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _draw(deck: Deck, tables: Mapping[str, Table]) -> Iterator["Figure"]:
    from .plots import draw  # matplotlib is loaded only to draw

    return draw(deck, tables)


PROGRAM = Program(
    name="swell1",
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
    calibration="The report fitted SWELL1's soil curves to a field test with the defects in place: its "
    "column swelled 1.44 in, and is computed as 1.33 in with them and 2.62 in without.",
)
