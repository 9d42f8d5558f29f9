"""The scale of the e-log p plot. Angles are bisected on that plot, so the scale moves the results."""

from typing import NamedTuple

from .arithmetic import Arithmetic


class Scale(NamedTuple):
    VRSCAL: float  # void ratio to an inch of plot
    BVR: float  # void ratio at the bottom of the axis
    overwritten: bool  # VRSCAL should have been 0.02

    @property
    def F(self) -> float:
        """The slope, in void ratio per log cycle, of a line that is drawn at 45 degrees."""
        return self.VRSCAL / 0.378788


def plot_scale(highest: float, lowest: float, a: Arithmetic) -> Scale:
    """Fit a range of void ratios to a 6-inch axis.

    The original truncates a number that is nominally whole, and compares numbers that are nominally
    equal, so the answer often depends on the arithmetic.
    """

    def less(start: float, I: int, step: float) -> float:
        return a.add(a.word(start), -a.multiply(I, a.word(step)))

    TVR = a.divide(int((highest + 0.02) * 100.0), 100.0)
    BVR = a.divide(int(lowest * 100.0), 100.0)
    IVRCHG = int(a.multiply(a.add(TVR, -BVR), 100.0))
    if IVRCHG > 0 and IVRCHG % 2:
        BVR = less(BVR, 1, 0.01)
    VRCHG = a.add(TVR, -BVR)
    for I in range(1, 9):
        if VRCHG > less(5.4, I, 0.6):
            return Scale(1.0 - I * 0.1, BVR, False)
    for I in range(1, 9):
        if VRCHG > less(0.6, I, 0.06):
            return Scale(0.11 - I * 0.01, BVR, False)
    # quirk: plot-scale: the ninth pass chooses 0.02, and the next statement overwrites it.
    return Scale(0.01, BVR, VRCHG > less(0.6, 9, 0.06))
