"""The kinds of node, as masks over the mesh, and how a message names them."""

from enum import IntEnum

import numpy as np

from ...fortran.record import Record
from ...fortran.storage import Indices, Mask, Reals
from ..common import LEAST, STRUCTURE, Common
from ..suct import DRY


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


def soil(c: Common) -> Mask:
    return c.G > STRUCTURE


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


def reads_table_b(c: Common, mesh: Record) -> Mask:
    return (c.WC > DRY) & ~watered(mesh)


def log_suction(c: Common) -> Reals:
    """EC, at which each node reads table C."""
    return np.log10(np.maximum(c.SU + c.ALOAD, LEAST))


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
