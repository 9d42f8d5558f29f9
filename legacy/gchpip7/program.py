"""GCHPIP7 as the engine sees it."""

from ..engine.options import Option
from ..engine.program import Program
from ..fortran.machines import CDC_6600
from .added.doubts import CHECKS
from .added.tables import HEADLINES, SCHEMAS
from .cards import LAYOUTS
from .deck import read
from .defects import DEFECTS
from .main import run

PROGRAM = Program(
    name="gchpip7",
    machine=CDC_6600,
    layouts=LAYOUTS,
    schemas=SCHEMAS,
    headlines=HEADLINES,
    defects=DEFECTS,
    checks=CHECKS,
    read=read,
    run=run,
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
