"""GCHPIP7, by R. L. Lytton, revision of 25 May 1970, for the CDC 6600."""

from ..fortran.machines import CDC_6600
from ..programs import Option, Program

PROGRAM = Program(
    "gchpip7",
    CDC_6600,
    (
        Option(
            "arithmetic",
            "Under HEAVY, give a set water content the CDC's round-off, or return it unchanged.",
            choices=("cdc", "exact"),
            default="cdc",
        ),
        Option("tape", "Write the stress release here, if KTAPE is set.", "output"),
    ),
)
