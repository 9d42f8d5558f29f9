"""The ADE code as the engine sees it."""

from ..engine.program import Program
from ..fortran.machines import STANDARD
from .added.doubts import CHECKS
from .added.tables import HEADLINES, SCHEMAS
from .cards import LAYOUTS
from .deck import read
from .defects import DEFECTS
from .main import run

PROGRAM = Program(
    name="ade",
    machine=STANDARD,  # no printout survives to show how the GE-600 spelt its numbers
    layouts=LAYOUTS,
    schemas=SCHEMAS,
    headlines=HEADLINES,
    defects=DEFECTS,
    checks=CHECKS,
    read=read,
    run=run,
)
