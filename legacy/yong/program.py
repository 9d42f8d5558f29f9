"""YONG as the engine sees it."""

from ..engine.program import Program
from ..fortran.machines import STANDARD
from .added.doubts import CHECKS
from .added.tables import HEADLINES, SCHEMAS
from .cards import LAYOUTS
from .deck import read
from .main import run

PROGRAM = Program(
    name="yong",
    machine=STANDARD,
    layouts=LAYOUTS,
    schemas=SCHEMAS,
    headlines=HEADLINES,
    defects=(),  # the report lists no program
    checks=CHECKS,
    read=read,
    run=run,
)
