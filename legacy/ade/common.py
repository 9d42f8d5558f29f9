"""The ADE code's storage. Arrays are [II - 1, JJ - 1]: rows from the base up, columns from the centre out."""

from dataclasses import dataclass

import numpy as np

from ..fortran.record import Record
from ..fortran.storage import Mask, Reals

GAW = 62.43  # unit weight of water, lb/ft3
LN10 = 2.30258  # as listed
LEAST = 0.01  # the least suction at which table C is read, psi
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
        """The logarithm of the suction under no load (Eq 3), at which table C is read."""
        return np.log10(np.maximum(self.SU + self.ALOAD, LEAST))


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
    """The first of these nodes, for a message."""
    II, JJ = np.argwhere(where)[0] + 1
    return f"node II = {II}, JJ = {JJ}"


def some_nodes(where: Mask) -> str:
    count = np.count_nonzero(where)
    return first_node(where) + (f" and {count - 1} more" if count > 1 else "")


def require_finite(values: Reals, what: str) -> None:
    if not (finite := np.isfinite(values)).all():
        raise ArithmeticError(f"{what} at {first_node(~finite)} has no finite value")
