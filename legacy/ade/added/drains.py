"""Where ADE has made a drain of the soil: the report's water tables."""

from itertools import groupby

import numpy as np

from ...engine.findings import Fixes
from ...fortran.record import Record
from ...fortran.storage import Mask, Reals
from ..datain import datain
from ..deck import Problem
from ..defects import DEFECTS
from ..spline import spline
from ..suct import table_b
from .nodes import Role, roles
from .routines import FAST


def drains(mesh: Record, SU: Reals, DSW: Reals) -> Mask:
    """The nodes that SUCT leaves with no suction, and that TSTEP would otherwise compute."""
    found: Mask = (roles(mesh) == Role.INNER) & (SU == 0) & (DSW == 0)
    return found


def depths(nodes: Mask, DY: float) -> list[tuple[float, float]]:
    """The top and the bottom of each run of rows that has such nodes, from the surface down."""
    downward = [row.any() for row in nodes[::-1]]
    runs = (list(rows) for found, rows in groupby(range(len(downward)), lambda row: downward[row]) if found)
    return [(rows[0] * DY, rows[-1] * DY) for rows in runs]


def corrected_drains(problem: Problem) -> list[tuple[float, float]]:
    """Their depths, in feet, in a run of this problem with every correction."""
    mesh, grid = problem.mesh, problem.grid
    SU = np.zeros((mesh.NY + 1, mesh.NX + 1))
    c = datain(problem, SU[: mesh.NY, : mesh.NX])
    FAST.uheave(c, spline(grid.XX, grid.YY, problem.tables[0], grid.IE))
    FAST.suct(c, table_b(grid, problem.tables[1]), mesh, SU, Fixes().plus(*DEFECTS))
    return depths(drains(mesh, c.SU, c.DSW), problem.sizes.DY)


def in_words(spans: list[tuple[float, float]], unit: str) -> str:
    """As "3 to 4 and 6.5 m"."""
    *others, last = (f"{top:.3g} to {foot:.3g}" if foot > top else f"{top:.3g}" for top, foot in spans)
    return f"{', '.join(others)} and {last} {unit}" if others else f"{last} {unit}"
