"""TSTEP in waves, each of which takes many nodes through different time steps at once.

The original sweeps in place, upward and inward. So a node needs the nodes below it and outside it at this
step, and those above it and inside it at the step before. Number the anti-diagonals d = 0, 1, ... from the
outer corner of the base. Then wave w can take diagonal w through its first step, diagonal w - 2 through its
second, and so on, all at once: every node gets the same neighbours as in the original's order.

Products are grouped otherwise than in the listing, so the two versions differ by round-off.
"""

from collections.abc import Iterator

import numpy as np

from ....engine.findings import Fixes
from ....fortran.record import Record
from ....fortran.storage import Reals
from ...common import LEAST, LN10, Common
from ...defects import DSW, LAYER_WEIGHTS, STALE_VOID_RATIO
from ...spline import Spline
from ...tstep import PSI, WET, DivergedError
from ..nodes import Role, roles
from .bicube import Quadratics
from .heave import swollen

_REPORT = 256  # waves between reports of progress


class Waves:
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

        PERX = np.pad(c.PERX, 1, "edge")
        RY, RX = c.PERX / PERX[:-2, 1:-1], c.PERX / PERX[1:-1, :-2]
        DX = 12.0 * sizes.DX
        KY, KX = sizes.DT * c.PERX / c.DY / c.DY, sizes.DT * c.PERX * sizes.PFACT / DX / DX
        F1, F2 = (1.0 - RX) / (1.0 + RX), (1.0 - RY) / (1.0 + RY)
        if LAYER_WEIGHTS in fixes:
            F1, F2 = -F1, -F2
        self._factors = np.reshape([KX, KY, F1, F2], (4, -1))[:, order]
        PI, kind = np.unique(c.PPI, return_inverse=True)
        self._table_c = Quadratics(C, PI)
        self._first_pieces = self._table_c.first_pieces[kind.ravel()[order]]
        self._ALOAD = c.ALOAD.ravel()[order]
        self._soil = np.reshape([c.G, c.EI, *unit_2], (4, -1))[:, order]
        self._least = np.where(c.SU > 0, WET, -np.inf).ravel()[order]

    def advance(self, NC: int, last: int, *, checked: bool = True) -> Iterator[tuple[int, bool]]:
        """As `Tstep.advance`, but it yields only now and then, and the step is approximate until the last."""
        c, order, steps = self.c, self._order, last - NC
        self._SU, self._DSW = c.SU.ravel()[order], c.DSW.ravel()[order]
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
        """Every node is computed as an inner one. Those that are not then take their source's suction."""
        below, above, inside, outside, source = self._SU.take(self._neighbours[:, nodes])
        KX, KY, F1, F2 = self._factors[:, nodes]
        SU, rate = self._SU[nodes], self._DSW[nodes]
        BX1, BY1 = rate * KX, rate * KY
        SY = above + (above - below) * F2
        SX = inside + (outside - inside) * F1
        np.divide((1.0 - BX1 - BY1) * SU + BY1 * (below + SY) + BX1 * (outside + SX), 1.0 + BX1 + BY1, out=SU)
        if self._unloaded:
            np.maximum(SU, self._least[nodes], out=SU)
        np.copyto(SU, source, where=self._copies[nodes])

    def _update_dsw(self, nodes: slice) -> bool:
        """Returns whether table C was extrapolated."""
        dry = (self._SU[nodes] > self._threshold[nodes]).nonzero()[0] + nodes.start
        suction, scale = self._SU.take(dry), self._scale.take(dry)
        unloaded = np.maximum(suction + self._ALOAD.take(dry), LEAST)
        EC, table = np.log10(unloaded), self._table_c
        pieces = table.pieces(self._first_pieces.take(dry), EC)
        if self._current:
            G, EI, WCI, WCF = self._soil.take(dry, axis=1)
            scale = _scale(swollen(G, EI, WCI, WCF, table.value(pieces, EC)), G)
        self._DSW[dry] = (unloaded if self._unloaded else suction) * scale / table.slope(pieces, EC)
        return bool(np.count_nonzero(table.outside.take(pieces)))

    def _check(self, nodes: slice, NC: int, wave: int) -> None:
        for node in self._order[nodes][~np.isfinite(self._SU[nodes])][-1:]:
            II, JJ = divmod(node, self.c.SU.shape[1])
            raise DivergedError(NC + 1 + (wave - self._diagonal[node]) // 2, II, JJ)


def _scale(E: Reals, G: Reals) -> Reals:
    """What turns a suction over table C's slope into DSW (Eq 5c)."""
    return -100.0 * ((1.0 + E) / G * PSI) * LN10
