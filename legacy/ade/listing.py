"""The ADE code's printout. The comments give the original FORMAT numbers."""

import numpy as np

from ..fortran.printer import Printer
from ..fortran.storage import Reals
from .deck import Problem

PROBLEM = "(/'1PROBLEM',I5,'.. ',A72)"  # 15
SOIL_HEADS = "(//'   SP GR  DRY DENSITY    LL        PI  INITIAL WC VER PERM'/)"  # 27
SOIL = "(5F10.2,E10.3)"  # 32
ULTIMATE_HEADS = "(' HORIZONTAL COOR         ULTIMATE HEAVE'/)"  # 65
CYCLES = "(' CYCLES',I5,'    TIME',F10.4/)"  # 75
NODE_HEADS = "('   II   JJ        SUCTION       DSUCTION     VOID RATIO        DELTA E'/)"  # 93
NODE = "(2I5,7F15.5)"  # 87 and 94
POTENTIAL_HEADS = (  # 84
    "('   II   JJ        SUCTION       DSUCTION     INITIAL WC       FINAL WC           LOAD"
    "             EI             EF'/)"
)


def echo(out: Printer, problem: Problem) -> None:
    # original: MAIN
    # [10] print the title
    out.write(PROBLEM, *problem.heading.values)
    # original: DATAIN
    # [13-16] print the soils
    out.write(SOIL_HEADS)
    out.rows(SOIL, [tuple(card.values[4:]) for card in problem.soils])


def potential(out: Printer, fields: list[Reals], DELH: Reals) -> None:
    # original: SUCT
    # [58-60] print the nodes
    out.write(POTENTIAL_HEADS)
    _nodes(out, fields)
    # [75-79] print the PVR
    out.write(ULTIMATE_HEADS)
    _columns(out, DELH)


def output(out: Printer, NC: int, TIME: float, fields: list[Reals], DELH: Reals) -> None:
    out.write(CYCLES, NC, TIME)
    # original: HEAVE
    # [47] print the nodes
    out.write(NODE_HEADS)
    _nodes(out, fields)
    # original: MAIN
    # [47-52] print the heave
    out.write("(' HORIZONTAL COOR             HEAVE'/)")  # 80
    _columns(out, DELH)


def _nodes(out: Printer, fields: list[Reals]) -> None:
    columns = [*(np.indices(fields[0].shape) + 1), *fields]
    out.columns(NODE, *(column.ravel().tolist() for column in columns))


def _columns(out: Printer, DELH: Reals) -> None:
    """The heave of each column, and of the first and the last row by row."""
    NY, NX = DELH.shape
    for J in range(1, NX + 1):
        if J in (1, NX):
            out.columns("(10X,I5,10X,F15.5)", range(2, NY + 1), DELH[1:, J - 1].tolist())  # 72 and 86
        out.write("(5X,I5,10X,F15.5)", J, DELH[-1, J - 1])  # 70 and 85
