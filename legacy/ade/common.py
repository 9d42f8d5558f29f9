"""The ADE code's storage. Arrays are [II - 1, JJ - 1]: rows from the base up, columns from the centre out."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..fortran.record import Record
from ..fortran.storage import Indices, Mask, Reals

GAW = 62.43  # unit weight of water, lb/ft3
LN10 = 2.30258  # as listed
LEAST = 0.01  # the least suction that table C is asked about, psi
STRUCTURE = 0.01  # a specific gravity up to this marks a node of the structure


@dataclass
class Common:
    DY: float  # distance between rows, in
    G: Reals  # specific gravity
    EI: Reals  # initial void ratio
    LL: Reals  # liquid limit, %; the original keeps it in E
    PPI: Reals  # plasticity index, %
    WC: Reals  # initial water content, %
    PERX: Reals  # vertical permeability, in/day
    ALOAD: Reals  # overburden and the structure's pressure, psi
    SU: Reals  # suction in place, psi; negative for a pore pressure
    DSW: Reals  # its rate of change with water content, times the specific volume
    E: Reals  # void ratio: the final one at first, then that of the last output

    @property
    def soil(self) -> Mask:
        return self.G > STRUCTURE

    @property
    def log_suction(self) -> Reals:
        """Of the suction under no load (Eq 3), as table C takes it."""
        return np.log10(np.maximum(self.SU + self.ALOAD, LEAST))


class Role(IntEnum):
    """What TSTEP does to a node's suction."""

    SKIPPED = 0
    HELD = 1  # as SKIPPED, but DSW is updated
    AS_OUTSIDE = 2  # copies the next node outward
    AS_BELOW = 3
    INNER = 4


def roles(mesh: Record) -> Indices:
    II, JJ = np.indices((mesh.NY, mesh.NX)) + 1
    NBX, NBY1 = mesh.NBX, mesh.NY - mesh.NBY + 1
    # The base and the outer side keep their suction (paragraph 9), and the centre copies its neighbour.
    conditions, choices = zip(
        (II == 1, Role.SKIPPED),
        (JJ == mesh.NX, Role.HELD),
        (JJ == 1, Role.AS_OUTSIDE),
        ((JJ < NBX) & (II == NBY1), Role.AS_BELOW),
        ((JJ == NBX) & (II > NBY1), Role.AS_OUTSIDE),
        (np.where(JJ < NBX, II > NBY1, II == mesh.NY), Role.SKIPPED),
        strict=True,
    )
    return np.asarray(np.select(conditions, choices, Role.INNER))


def in_structure(mesh: Record) -> Mask:
    """The nodes above the structure's base and inside its wall."""
    inside = np.zeros((mesh.NY, mesh.NX), bool)
    inside[mesh.NY - mesh.NBY + 1 :, : mesh.NBX - 1] = True
    return inside


def watered(mesh: Record) -> Mask:
    """The surface beside the structure, which has no suction."""
    surface = np.zeros((mesh.NY, mesh.NX), bool)
    surface[-1, mesh.NBX - 1 :] = True
    return surface


def first_node(where: Mask) -> str:
    """The first of some nodes, in words."""
    II, JJ = np.argwhere(where)[0] + 1
    return f"node II = {II}, JJ = {JJ}"


def some_nodes(where: Mask) -> str:
    count = np.count_nonzero(where)
    return first_node(where) + (f" and {count - 1} more" if count > 1 else "")


def require_finite(values: Reals, what: str) -> None:
    if not (finite := np.isfinite(values)).all():
        raise ArithmeticError(f"{what} at {first_node(~finite)} has no finite value")
