"""CONPLOT as the engine sees it."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from ..engine.program import Program
from ..fortran.machines import CYBER
from ..tables import Table
from .cards import LAYOUTS
from .deck import read
from .defects import DEFECTS
from .form import FORM
from .main import run
from .tables import HEADLINES, SCHEMAS
from .tape import Specimen

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _draw(deck: list[Specimen], tables: Mapping[str, Table]) -> Iterator["Figure"]:
    from .plots import draw  # matplotlib is loaded only to draw

    return draw(deck, tables)


PROGRAM = Program(
    name="conplot",
    machine=CYBER,
    layouts=LAYOUTS,
    form=FORM,
    schemas=SCHEMAS,
    headlines=HEADLINES,
    defects=DEFECTS,
    read=read,
    run=run,
    draw=_draw,
)
