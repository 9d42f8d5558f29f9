"""A frame as geometry: its scales and its curves in the data's units. Nothing here draws."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..engine.findings import Defect
from ..fortran.storage import Reals
from .scales import LEAST_ON_LOG, Scale
from .tape import Specimen

_WORDS = {"P": "pressure", "ELAPSE": "time", "VR": "void ratio", "CONM": "strain", "CONSOL": "strain"}


class Curve(NamedTuple):
    name: str
    X: Reals
    Y: Reals
    J: int = 0  # the load that it belongs to, if one


@dataclass
class Graph:
    """One pair of axes. `remarks` say where it departs from what the original would have drawn."""

    name: str
    x: Scale
    y: Scale
    curves: list[Curve] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    defects: dict[Defect, str] = field(default_factory=dict)  # those that touch it, and how

    def named(self, name: str) -> list[Curve]:
        return [curve for curve in self.curves if curve.name == name]

    def measure(self, name: str, series: list[tuple[Reals, Reals, int]]) -> None:
        """Add all the laboratory's points, as (X, Y, J), and widen a scale that would cut any off."""
        lost = 0
        for X, Y, J in series:
            placed = np.isfinite(X) & np.isfinite(Y) & ((X >= LEAST_ON_LOG) | (not self.x.log))
            lost += int((~placed).sum())
            if placed.any():
                self.curves.append(Curve(name, X[placed], Y[placed], J))
        if lost:
            points = "1 point is" if lost == 1 else f"{lost} points are"
            self.remarks.append(
                f"{points} left out: the {_WORDS[self.x.name]} is not above 0, or a value is lost"
            )
        if self.curves:
            self.x = self._holding(self.x, np.concatenate([curve.X for curve in self.curves]))
            self.y = self._holding(self.y, np.concatenate([curve.Y for curve in self.curves]))

    def construct(self, name: str, X: ArrayLike, Y: ArrayLike, J: int = 0) -> None:
        """Add a line or point of an analysis. It is cut at the frame, as in the original."""
        xs, ys = (np.atleast_1d(np.asarray(values, dtype=float)) for values in (X, Y))
        what = f"the {name}" + (f" of load {J}" if J else "")
        if not np.isfinite([self.x.inches(xs), self.y.inches(ys)]).all():
            self.remarks.append(f"{what} is left out: the analysis on TAPE1 gives it no place")
        elif len(xs) == 1 and not (self.x.holds(xs) & self.y.holds(ys)).all():
            self.remarks.append(f"{what} is left out: at {xs[0]:.4g}, {ys[0]:.4g} it is outside the frame")
        else:
            self.curves.append(Curve(name, xs, ys, J))

    def _holding(self, scale: Scale, values: Reals) -> Scale:
        if scale.holds(values).all():
            return scale
        wider = scale.widened(values)
        was, now = ("{:.4g} to {:.4g}".format(*sorted((s.first, s.last))) for s in (scale, wider))
        self.remarks.append(
            f"the {_WORDS[scale.name]} axis runs from {now}: the original's, {was}, cut off points"
        )
        return wider


class Frame(NamedTuple):
    """One page."""

    name: str
    test: Specimen
    graphs: tuple[Graph, ...]
