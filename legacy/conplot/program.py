"""CONPLOT as the engine sees it."""

from ..engine.options import Option
from ..engine.program import Program
from ..fortran.machines import CYBER
from .added.tables import HEADLINES, SCHEMAS
from .cards import LAYOUTS
from .deck import read
from .defects import DEFECTS
from .main import run

SKIP_EMPTY = Option(
    "skip_empty",
    "Leave out each time frame that has no readings on it, as in a test with no times.",
    "flag",
    default=False,
    convert=bool,
)

PROGRAM = Program(
    name="conplot",
    machine=CYBER,
    layouts=LAYOUTS,
    schemas=SCHEMAS,
    headlines=HEADLINES,
    defects=DEFECTS,
    read=read,
    run=run,
    own_options=(SKIP_EMPTY,),
)
