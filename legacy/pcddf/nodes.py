"""Handing COMMON to the kernel."""

import numpy as np

from .common import Common, Layer
from .kernel import Nodes, Stretches, point_below, vrfunc


def layers(c: Common) -> list[Nodes]:
    """The fill below its crust, and then the foundation if there is one."""
    found = [_nodes(c, c.fill, c.NDT, c.NND, c.DZ, c.GC)]
    if c.bed:
        found.append(_nodes(c, c.bed, c.NDIV1, c.NBDIV1, c.DZ1, c.GC1))
    return found


def refresh(c: Common) -> None:
    """CALL VRFUNC."""
    for nodes in layers(c):
        vrfunc(nodes, ...)


def _nodes(c: Common, layer: Layer, count: int, stepped: int, DZ: float, GC: float) -> Nodes:
    E, F, AF, BF, EFIN = layer.E, layer.F, layer.AF, layer.BF, layer.EFIN
    N = point_below(layer.soil, E[:count])
    below, here, above = slice(max(stepped - 1, 0)), slice(1, stepped), slice(2, stepped + 1)
    CF = c.TAU / (c.GW * DZ)
    return Nodes(
        E=E[:count],
        F=F[:count],
        AF=AF[:count],
        BF=BF[:count],
        EFIN=EFIN,
        E1=layer.E1,
        U=layer.U,
        EFFSTR=layer.EFFSTR,
        DZ=DZ,
        GC=GC,
        CF=CF,
        soil=layer.soil,
        N=N,
        on=Stretches(*(column[N] for column in layer.soil.stretches)),
        inner=(E[here], F[here], EFIN[here]),
        stencil=(F[below], F[here], F[above], AF[below], AF[here], AF[above], BF[here]),
        factors=tuple(np.full_like(E[here], factor) for factor in (GC / 2.0, DZ * 4.0, DZ, CF)),
    )
