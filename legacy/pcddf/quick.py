"""Runs of the flux form in long steps, which the doubts compare a job with."""

from itertools import islice

from .common import Common, Layer
from .course import Course
from .implicit import March, Pace, pace
from .lifts import setup2
from .schedule import Period

_LONGER = 2.0  # not physical: a quick run's first step, in those of --fix conservation
_GROWTH, _RESUME = 0.5, 0.03  # not physical: the rest of its pace
_PATIENCE = 20_000  # not physical: the most steps that it may take in a period, besides as many as the job
_CELLS = 24  # not physical: of a lift on its own


def quick(course: Course, c: Common) -> Course:
    """A run of this state, whose months end when those of `course` do."""
    steps = Pace(_LONGER * pace(course.c).first, _GROWTH, _RESUME)
    return course._replace(c=c, scheme=March(c, steps, course.scheme.slack))


def alone(course: Course, HDF: float) -> Course:
    """A run of a lift that is placed now, but on a sealed base."""
    c = course.c
    lift = Common(Layer(c.fill.soil), None, GSDF=c.GSDF, HDF=HDF, E00=c.E00, GW=c.GW, DU0=1.0, NBDIV=_CELLS)
    setup2(lift)
    lift.TIME = c.TIME
    return quick(course, lift)


def follow(run: Course, period: Period, c: Common) -> bool:
    """Bring a quick run to the time of the print. Return whether it got there."""
    most = _PATIENCE + c.NNN
    try:
        run.begin(period)
        run.c.TPRINT = c.TIME
        if sum(1 for _ in islice(run.run(), most)) == most:
            return False
        run.end()
    except ArithmeticError:
        return False
    run.c.TPRINT = c.TPRINT
    return True
