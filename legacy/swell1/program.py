"""SWELL1 as the engine sees it."""

from ..engine.program import Program
from ..fortran.machines import CDC_6600
from ..lytton.added.doubts import CHECKS
from .added.tables import HEADLINES, SCHEMAS
from .cards import LAYOUTS
from .deck import read
from .defects import DEFECTS
from .main import run

PROGRAM = Program(
    name="swell1",
    machine=CDC_6600,
    layouts=LAYOUTS,
    schemas=SCHEMAS,
    headlines=HEADLINES,
    defects=DEFECTS,
    checks=CHECKS,
    read=read,
    run=run,
    calibration="The report fitted SWELL1's soil curves to a field test with the defects in place: its "
    "column swelled 1.44 in, and is computed as 1.33 in with them and 2.62 in without.",
)
