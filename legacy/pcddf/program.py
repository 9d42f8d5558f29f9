"""PCDDF as the engine sees it."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from ..engine.options import Option
from ..engine.program import Program
from ..fortran.machines import HONEYWELL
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
    name="pcddf",
    machine=HONEYWELL,
    layouts=LAYOUTS,
    form=FORM,
    schemas=SCHEMAS,
    headlines=HEADLINES,
    defects=DEFECTS,
    read=read,
    run=run,
    draw=_draw,
    refinements=REFINEMENTS,
    own_options=(
        Option(
            "save", "Write the final state here, for a later --restart (the original's file 13).", "output"
        ),
        Option("restart", "The saved state that a continuation deck starts from (file 12).", "input"),
    ),
)
