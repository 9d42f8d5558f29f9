"""The ADE code's storage. Arrays are [II - 1, JJ - 1]: rows from the base up, columns from the centre out."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..fortran.record import Record
from ..fortran.storage import Indices, Mask, Reals

GAW = 62.43  # unit weight of water, lb/ft3
LN10 = 2.30258  # as listed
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
    # quirk: the base and the outer side keep their initial suction, and the centre copies its neighbour.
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


def first_node(where: Mask) -> str:
    """The first of some nodes, in words."""
    II, JJ = np.argwhere(where)[0] + 1
    return f"node II = {II}, JJ = {JJ}"


def require_finite(values: Reals, what: str) -> None:
    if not (finite := np.isfinite(values)).all():
        raise ArithmeticError(f"{what} at {first_node(~finite)} has no finite value")
