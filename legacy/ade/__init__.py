"""The WES ADE heave code, by L. D. Johnson and C. S. Desai, listed in July 1974 on a GE-600."""

from ..fortran.machines import STANDARD
from ..programs import Program

PROGRAM = Program("ade", STANDARD)  # no printout survives to show how the GE-600 spelt its numbers
