"""A soil given by two power laws, e = A s^B and k = C e^D, as the table that PCDDF reads."""

from typing import NamedTuple

import numpy as np

POINTS = 51  # the most that the original holds
MARGIN = 3.0  # the table reaches this many times the greatest load, for --set and for a continuation
_SURFACE = 0.01  # the share of a foundation's own weight at which the law is taken to level off


class PowerLaw(NamedTuple):
    """In the deck's units. Absurd values raise an ArithmeticError."""

    A: float
    B: float
    C: float
    D: float

    def void_ratio(self, stress: float) -> float:
        return float(self.A * stress**self.B)

    def stress(self, E: float) -> float:
        return float((E / self.A) ** (1.0 / self.B))

    def own_weight(self, GC: float, height: float) -> float:
        """About the effective stress under a layer at rest, whose solids have the buoyant unit weight GC."""
        weight = GC * height
        for _ in range(20):
            weight = GC * height / (1.0 + self.void_ratio(weight))
        return weight

    def at_surface(self, weight: float) -> float:
        """A void ratio for the unloaded top of a layer of this weight, where the law itself has no limit."""
        return self.void_ratio(_SURFACE * weight)

    def table(self, E00: float, load: float) -> list[tuple[float, float, float]]:
        """Rows of void ratio, stress and permeability, from E00 at no stress; each later one is on the laws.

        The void ratios fall by equal ratios, so stress and permeability change by equal ratios too.
        """
        last = self.void_ratio(MARGIN * max(load, self.stress(E00)))
        if not last > 0:
            raise ArithmeticError
        voids = [float(f"{E:.8g}") for E in np.geomspace(E00, last, POINTS)]
        rows = [(E, self.stress(E) if n else 0.0, self.C * E**self.D) for n, E in enumerate(voids)]
        if len(set(voids)) < POINTS or not all(0 < value < np.inf for row in rows[1:] for value in row):
            raise ArithmeticError
        return rows
