"""SWELL1, by R. L. Lytton, revision of 4 December 1968, for the CDC 6600."""

from ..fortran.machines import CDC_6600
from ..programs import Program

PROGRAM = Program("swell1", CDC_6600)
