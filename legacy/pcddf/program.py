"""PCDDF as the engine sees it."""

from ..engine.options import Option
from ..engine.program import Program
from ..fortran.machines import HONEYWELL
from .added.doubts import CHECKS
from .added.tables import HEADLINES, SCHEMAS
from .cards import LAYOUTS
from .deck import read
from .defects import DEFECTS
from .main import run

PROGRAM = Program(
    name="pcddf",
    machine=HONEYWELL,
    layouts=LAYOUTS,
    schemas=SCHEMAS,
    headlines=HEADLINES,
    defects=DEFECTS,
    checks=CHECKS,
    read=read,
    run=run,
    own_options=(
        Option(
            "save", "Write the final state here, for a later --restart (the original's file 13).", "output"
        ),
        Option("restart", "The saved state that a continuation deck starts from (file 12).", "input"),
    ),
)
