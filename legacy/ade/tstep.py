"""TSTEP: the alternating direction explicit step (Eq 4).

The original sweeps in place, upward and inward. So a node needs the nodes below it and outside it at this
step, and those above it and inside it at the step before. Number the anti-diagonals d = 0, 1, ... from the
outer corner of the base. Then wave w can take diagonal w through its first step, diagonal w - 2 through its
second, and so on, all at once: every node gets the same neighbours as in the original's order.

tests/ade/plain_tstep.py has the same step in the listing's order.
"""

from collections.abc import Iterator
from enum import IntEnum

import numpy as np

from ..engine.findings import Fixes
from ..fortran.record import Record
from ..fortran.storage import Indices, Reals
from .bicube import Quadratics
from .common import LEAST, LN10, Common
from .defects import DSW, LAYER_WEIGHTS, STALE_VOID_RATIO
from .heave import swollen
from .spline import Spline

_REPORT = 256  # waves between reports of progress
_WET = 1e-30  # psi: nearly 0, since HEAVE takes a node at exactly 0 not to have moved


# original: TSTEP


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
    # [11-16] which nodes are computed, copied or left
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


class Tstep:
    """Nodes are stored with the even diagonals first, so that each wave is one slice."""

    def __init__(
        self, c: Common, mesh: Record, sizes: Record, C: Spline, unit_2: Reals, fixes: Fixes
    ) -> None:
        self.c = c
        self._unloaded, self._current = DSW in fixes, STALE_VOID_RATIO in fixes
        role = roles(mesh)
        II, JJ = np.indices(role.shape)
        self._diagonal = (II + mesh.NX - 1 - JJ).ravel()
        self._diagonals = mesh.NX + mesh.NY - 1
        rank = self._diagonal % 2 * self._diagonals + self._diagonal
        self._order = order = np.argsort(rank, kind="stable")
        ranks = [d % 2 * self._diagonals + d for d in range(self._diagonals)]
        self._starts, self._ends = (
            rank[order].searchsorted(ranks, side).tolist() for side in ("left", "right")
        )

        place = np.argsort(order).reshape(role.shape)
        around = np.pad(place, 1, "edge")
        below, above, inside, outside = (
            around[:-2, 1:-1],
            around[2:, 1:-1],
            around[1:-1, :-2],
            around[1:-1, 2:],
        )
        source = np.select([role == Role.AS_OUTSIDE, role == Role.AS_BELOW], [outside, below], place)
        self._neighbours = np.reshape([below, above, inside, outside, source], (5, -1))[:, order]
        self._copies = (role != Role.INNER).ravel()[order]
        # DSW is updated where the suction is above this.
        self._threshold = np.where(role == Role.SKIPPED, np.inf, 0.0).ravel()[order]

        # [17-26] the factors that do not change with time
        PERX = np.pad(c.PERX, 1, "edge")
        RY, RX = c.PERX / PERX[:-2, 1:-1], c.PERX / PERX[1:-1, :-2]
        DX = 12.0 * sizes.DX
        KY, KX = sizes.DT * c.PERX / c.DY / c.DY, sizes.DT * c.PERX * sizes.PFACT / DX / DX
        F1, F2 = (1.0 - RX) / (1.0 + RX), (1.0 - RY) / (1.0 + RY)
        if LAYER_WEIGHTS in fixes:
            # fix: layer-weights: the other sign in SX and SY makes the flow continuous (Eq 7).
            F1, F2 = -F1, -F2
        self._factors = np.reshape([KX, KY, F1, F2], (4, -1))[:, order]
        PI, kind = np.unique(c.PPI, return_inverse=True)
        self._table_c = Quadratics(C, PI)
        self._first_pieces = self._table_c.first_pieces[kind.ravel()[order]]
        self._ALOAD = c.ALOAD.ravel()[order]
        self._soil = np.reshape([c.G, c.EI, *unit_2], (4, -1))[:, order]
        self._least = np.where(c.SU > 0, _WET, -np.inf).ravel()[order]

    def advance(self, NC: int, last: int, *, checked: bool = True) -> Iterator[tuple[int, bool]]:
        """Go on from step NC to step `last`.

        Yields now and then, and at the end: about which step it has reached, and whether it has read table C
        outside its range. If `checked`, a suction that is not finite raises DivergedError.
        """
        c, order, steps = self.c, self._order, last - NC
        self._SU, self._DSW = c.SU.ravel()[order], c.DSW.ravel()[order]
        # quirk: stale-void-ratio: E is the void ratio of the last output.
        self._scale = _scale(c.E, c.G).ravel()[order]
        waves = self._diagonals + 2 * (steps - 1)
        extrapolated = False
        for wave in range(waves):
            front = min(wave, self._diagonals - 1 - (self._diagonals - 1 - wave) % 2)
            nodes = slice(self._starts[max(wave - 2 * (steps - 1), wave % 2)], self._ends[front])
            self._diffuse(nodes)
            extrapolated |= self._update_dsw(nodes)
            if checked and not np.isfinite(self._SU[nodes].sum()):
                self._check(nodes, NC, wave)
            if wave % _REPORT == _REPORT - 1:
                yield NC + steps * wave // waves, extrapolated
        c.SU.flat[order], c.DSW.flat[order] = self._SU, self._DSW
        yield last, extrapolated

    def _diffuse(self, nodes: slice) -> None:
        below, above, inside, outside, source = self._SU.take(self._neighbours[:, nodes])
        KX, KY, F1, F2 = self._factors[:, nodes]
        SU, rate = self._SU[nodes], self._DSW[nodes]
        BX1, BY1 = rate * KX, rate * KY
        # [27-32] the new suction
        # quirk: layer-weights: at a boundary of soils the less permeable side gets the larger weight.
        SY = above + (above - below) * F2
        SX = inside + (outside - inside) * F1
        np.divide((1.0 - BX1 - BY1) * SU + BY1 * (below + SY) + BX1 * (outside + SX), 1.0 + BX1 + BY1, out=SU)
        if self._unloaded:
            # fix: dsw: DSW no longer fades with the suction, so nothing else keeps that above 0.
            np.maximum(SU, self._least[nodes], out=SU)
        # [34-36] a node on the centre line or against the structure copies its neighbour
        np.copyto(SU, source, where=self._copies[nodes])

    def _update_dsw(self, nodes: slice) -> bool:
        """Returns whether table C was extrapolated."""
        # [38-51] DSW of each node that has a suction
        # quirk: overshoot: a consolidating node that passes to a suction gets a swelling node's DSW for good.
        dry = (self._SU[nodes] > self._threshold[nodes]).nonzero()[0] + nodes.start
        suction, scale = self._SU.take(dry), self._scale.take(dry)
        unloaded = np.maximum(suction + self._ALOAD.take(dry), LEAST)
        EC, table = np.log10(unloaded), self._table_c
        pieces = table.pieces(self._first_pieces.take(dry), EC)
        if self._current:
            # fix: stale-void-ratio: E is what HEAVE would give at this step.
            G, EI, WCI, WCF = self._soil.take(dry, axis=1)
            scale = _scale(swollen(G, EI, WCI, WCF, table.value(pieces, EC)), G)
        # quirk: dsw: the slope is along the log of the suction under no load, but divides that in place.
        # fix: dsw: it divides the suction under no load.
        self._DSW[dry] = (unloaded if self._unloaded else suction) * scale / table.slope(pieces, EC)
        return bool(np.count_nonzero(table.outside.take(pieces)))

    def _check(self, nodes: slice, NC: int, wave: int) -> None:
        for node in self._order[nodes][~np.isfinite(self._SU[nodes])][-1:]:
            II, JJ = divmod(node, self.c.SU.shape[1])
            raise DivergedError(
                NC + 1 + (wave - self._diagonal[node]) // 2, f"node II = {II + 1}, JJ = {JJ + 1}"
            )


def _scale(E: Reals, G: Reals) -> Reals:
    """What turns a suction over table C's slope into DSW (Eq 5c). 27.679 in of water is 1 psi."""
    return -100.0 * ((1.0 + E) / G * 27.679) * LN10


class DivergedError(ArithmeticError):
    def __init__(self, NC: int, node: str) -> None:
        super().__init__(f"the suction at {node} has no finite value")
        self.NC = NC
