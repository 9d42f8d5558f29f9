"""FDIFEQ: the kernel's steps from one event to the next, and the checks before a print."""

import math
from collections.abc import Iterator

import numpy as np

from ..engine import jit
from ..fortran.storage import Reals
from . import kernel, mesh
from .common import Common
from .desic import Month, desic, start_drying
from .nodes import layers, refresh
from .stress import actual

_BATCH = 2_000_000  # node-steps between two chances to show progress, or to stop
_SECONDS = 20e-6  # a step of one layer in numpy


class Stepper:
    """Takes a job's time steps, in batches that end at every event and at every `stride`th step."""

    def __init__(self, c: Common, steps: int, stride: int) -> None:
        self.c, self.stride = c, stride
        seconds = steps * (_SECONDS * (2 if c.bed else 1) + 20e-9 * c.ND)
        self._advance = jit.accelerate(kernel.advance, *kernel.HELPERS, seconds=seconds, allocates=False)
        self._whole = ... if self._advance is kernel.advance else None

    def fdifeq(self) -> Iterator[tuple[int, Month]]:
        """Step until TPRINT. After each batch, yield how often the lowest node turned, and any drying."""
        c = self.c
        c.NND = c.NDT - 1  # for the whole period: nodes that join the crust stay in the loop, at rest
        while True:
            event = min(c.TPRINT, c.DTIM, math.nextafter(c.TDS, math.inf) if c.MM == 1 else math.inf)
            steps = min(mesh.first_step(c.TAU, event) - c.NNN, -c.NNN % self.stride, _BATCH // (c.ND + 200))
            turns = self._take(int(max(steps, 0)) + 1)
            if c.TIME > c.TDS and c.MM == 1:
                start_drying(c)
            yield turns, desic(c) if c.TIME >= c.DTIM else Month()
            if c.TIME >= c.TPRINT:
                break
        # quirk: a print puts the true void ratios in place of the working ones, and leaves them there.
        c.fill.E[:] = actual(c)
        refresh(c)

    def _take(self, steps: int) -> int:
        c = self.c
        fill, *bed = layers(c)
        E, F, EFIN = fill.inner
        ceiling = np.where(E <= EFIN, E, F)  # a node never swells, and rests once it is at or below EFIN
        gradients = c.DUDZ10, c.DUDZ11, c.DUDZ21
        taken, turns, gradients = self._advance(
            steps, fill, bed[0] if bed else fill, bool(bed), ceiling, (c.PK0, c.DU0), gradients, self._whole
        )
        c.DUDZ10, c.DUDZ11, c.DUDZ21 = gradients
        c.NNN += taken
        c.TIME = c.TAU * (c.NNN - 1)
        for name, layer in (("foundation", c.bed), ("fill", c.fill)):
            if layer and not (finite := np.isfinite(layer.E)).all():
                raise FloatingPointError(
                    f"the void ratio at node {finite.argmin() + 1} of the {name} is not finite; "
                    "TAU may be too long"
                )
        if not all(map(math.isfinite, gradients)):
            raise FloatingPointError(
                "the gradient at the bottom of a layer is not finite; TAU may be too long"
            )
        return turns


def stability(c: Common) -> tuple[bool, bool, bool]:
    """Whether the original finds the foundation unstable, the fill unstable, and TAU suspiciously long."""

    def unstable(AF: Reals, DZ: float) -> bool:
        # quirk: the test takes the ALPHA nearest zero, which is the least strict, and skips the second node.
        return bool(mesh.diffusion_limit(np.delete(AF, 1).max(), DZ, c.GW) < c.TAU)

    return (
        c.bed is not None and unstable(c.bed.AF, c.DZ1),
        unstable(c.fill.AF[: c.NND + 1], c.DZ),
        bool(c.TAU >= c.fill.A[-1] / (c.fill.soil.RK[0] * c.ND)),
    )
