"""FDIFEQ: the kernel's steps from one event to the next, and the checks before a print."""

import math

import numpy as np

from ..engine import jit
from ..fortran.storage import Reals
from . import kernel, mesh
from .common import Common
from .nodes import layers

_BATCH = 2_000_000  # not physical: node-steps between two chances to show progress, or to stop
_LAYER, _NODE = 20e-6, 20e-9  # not physical: the seconds of a step in numpy


class Stepper:
    """Takes a job's time steps, in batches that end at every event and at every `stride`th step."""

    slack = 0.0

    def __init__(self, c: Common, steps: int, stride: int) -> None:
        self.c, self.stride = c, stride
        seconds = steps * (_LAYER * (2 if c.bed else 1) + _NODE * c.ND)
        self._advance = jit.accelerate(kernel.advance, *kernel.HELPERS, seconds=seconds, allocates=False)
        self._whole = ... if self._advance is kernel.advance else None

    def take(self, event: float) -> int:
        """Take a batch, of one step at least. Return how often the lowest node turned round."""
        c = self.c
        most = min(mesh.first_step(c.TAU, event) - c.NNN, -c.NNN % self.stride, _BATCH // (c.ND + 200))
        steps = int(max(most, 0)) + 1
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
        # quirk: stability-test: it takes the ALPHA nearest zero, and skips the second node.
        return bool(mesh.diffusion_limit(np.delete(AF, 1).max(), DZ, c.GW) < c.TAU)

    return (
        c.bed is not None and unstable(c.bed.AF, c.DZ1),
        unstable(c.fill.AF[: c.NND + 1], c.DZ),
        bool(c.TAU >= c.fill.A[-1] / (c.fill.soil.RK[0] * c.ND)),
    )
