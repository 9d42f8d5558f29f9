"""TSTEP: the alternating direction explicit step (Eq 4).

The original sweeps in place, upward and inward. So a node needs the nodes below it and outside it at this
step, and those above it and inside it at the step before. Number the anti-diagonals d = 0, 1, ... from the
outer corner of the base. Then wave w can take diagonal w through its first step, diagonal w - 2 through its
second, and so on, all at once: every node gets the same neighbours as in the original's order.
"""

from collections.abc import Iterator

import numpy as np

from ..fortran.record import Record
from .common import LN10, Common, Role, roles
from .spline import Slopes, Spline

_REPORT = 256  # waves between reports of progress


class Sweep:
    """Nodes are stored with the even diagonals first, so that each wave is one slice."""

    def __init__(self, c: Common, mesh: Record, sizes: Record, C: Spline) -> None:
        self.c = c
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

        PERX = np.pad(c.PERX, 1, "edge")
        RY, RX = c.PERX / PERX[:-2, 1:-1], c.PERX / PERX[1:-1, :-2]
        DX = 12.0 * sizes.DX
        KY, KX = sizes.DT * c.PERX / c.DY / c.DY, sizes.DT * c.PERX * sizes.PFACT / DX / DX
        self._factors = np.reshape([KX, KY, (1.0 - RX) / (1.0 + RX), (1.0 - RY) / (1.0 + RY)], (4, -1))[
            :, order
        ]
        PI, kind = np.unique(c.PPI, return_inverse=True)
        self.slopes = Slopes(C, PI)
        self._offset = kind.ravel()[order] * self.slopes.stretches
        self._ALOAD = c.ALOAD.ravel()[order]

    def advance(self, NC: int, last: int, *, checked: bool = True) -> Iterator[int]:
        """Go on from step NC to step `last`. Yields, now and then, about which step has been reached."""
        c, order, steps = self.c, self._order, last - NC
        self._SU, self._DSW = c.SU.ravel()[order], c.DSW.ravel()[order]
        # quirk: E is the void ratio of the last output, so the choice of outputs changes the answer.
        self._scale = (-100.0 * ((1.0 + c.E) / c.G * 27.679) * LN10).ravel()[order]
        waves = self._diagonals + 2 * (steps - 1)
        for wave in range(waves):
            front = min(wave, self._diagonals - 1 - (self._diagonals - 1 - wave) % 2)
            nodes = slice(self._starts[max(wave - 2 * (steps - 1), wave % 2)], self._ends[front])
            self._update(nodes)
            if checked and not np.isfinite(self._SU[nodes].sum()):
                self._check(nodes, NC, wave)
            if wave % _REPORT == _REPORT - 1:
                yield NC + steps * wave // waves
        c.SU.flat[order], c.DSW.flat[order] = self._SU, self._DSW

    def _update(self, nodes: slice) -> None:
        below, above, inside, outside, source = self._SU.take(self._neighbours[:, nodes])
        KX, KY, F1, F2 = self._factors[:, nodes]
        SU, DSW = self._SU[nodes], self._DSW[nodes]
        BX1, BY1 = DSW * KX, DSW * KY
        # quirk: at a layer boundary this gives the larger weight to the less permeable side, against Eq 7.
        SY = above + (above - below) * F2
        SX = inside + (outside - inside) * F1
        np.divide((1.0 - BX1 - BY1) * SU + BY1 * (below + SY) + BX1 * (outside + SX), 1.0 + BX1 + BY1, out=SU)
        np.copyto(SU, source, where=self._copies[nodes])

        # quirk: a consolidating node that overshoots to a suction gets a swelling node's DSW for good.
        dry = (SU > self._threshold[nodes]).nonzero()[0] + nodes.start
        suction = self._SU.take(dry)
        EC = np.log10(np.maximum(suction + self._ALOAD.take(dry), 0.01))
        self._DSW[dry] = suction * self._scale.take(dry) / self.slopes(self._offset.take(dry), EC)

    def _check(self, nodes: slice, NC: int, wave: int) -> None:
        for node in self._order[nodes][~np.isfinite(self._SU[nodes])][-1:]:
            II, JJ = divmod(node, self.c.SU.shape[1])
            raise DivergedError(
                NC + 1 + (wave - self._diagonal[node]) // 2, f"node II = {II + 1}, JJ = {JJ + 1}"
            )


class DivergedError(ArithmeticError):
    def __init__(self, NC: int, node: str) -> None:
        super().__init__(f"the suction at {node} has no finite value")
        self.NC = NC
