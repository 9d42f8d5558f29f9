"""The ADE code's storage. Arrays are [II - 1, JJ - 1]: rows from the base up, columns from the centre out."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from ..fortran.storage import Reals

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


def each_node(c: Common) -> Iterator[tuple[int, int]]:
    """II and JJ in the listing's usual order: row by row from the base, and outward along each."""
    NY, NX = c.G.shape
    return product(range(NY), range(NX))
