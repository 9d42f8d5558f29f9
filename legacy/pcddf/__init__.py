"""PCDDF, by K. W. Cargill, as listed in 1985 for the Honeywell time-sharing system at WES."""

from ..fortran.machines import HONEYWELL
from ..programs import Option, Program

PROGRAM = Program(
    "pcddf",
    HONEYWELL,
    (
        Option(
            "save", "Write the final state here, for a later --restart (the original's file 13).", "output"
        ),
        Option("restart", "The saved state that a continuation deck starts from (file 12).", "input"),
    ),
)
