"""How large a job is, and why, in sentences for `check`."""

from . import mesh
from .common import Common
from .defects import CONSERVATION
from .implicit import Pace

_MANY = 1_000_000  # not physical: explicit steps that are worth advice


def sizes(c: Common, chosen: bool, steps: int, until: float, ND: int, pace: Pace | None) -> list[str]:
    """`chosen` says that SETUP1 chose the step. The fill ends with ND nodes. The flux form has a `pace`."""
    first = c.ND or c.NBDIV + 1
    nodes = f"{first:,} nodes of fill" + f", rising to {ND:,}" * (ND > first)
    nodes += f", and {c.NBDIV1 + 1:,} of foundation" * bool(c.bed)
    if pace:
        return [
            f"About {steps:,} implicit time steps at most, to time {until:g}, on {nodes}.",
            f"They start from {pace.first:.4g} after each lift or month of drying, and each is "
            f"{1 + pace.growth:.3g} times as long as the last.",
        ]
    found = [f"{steps:,} time steps of TAU = {c.TAU:.5g}, to time {until:g}, on {nodes}."]
    limit, which = min((limit, which) for which, limit in mesh.step_limits(c).items())
    if not chosen:
        source = "the restart file" if c.ND else "line i"
        found.append(f"TAU is set by {source}; the stability limit is {limit:.4g}, that of {which}.")
    else:
        found.append(f"With IMPLY = 1, TAU is set by the stability limit of {which} = {limit:.4g}.")
        if c.NBDIV > mesh.CELLS:
            found.append(f"The foundation's limit, on {c.NBDIV1} cells, has given the fill {c.NBDIV:,}.")
    if steps > _MANY:
        advice = "Fewer cells (IMPLY = 2), or a softer or less permeable table, allow a longer step"
        found.append(f"{advice}; --fix {CONSERVATION.name} takes implicit steps, which have no such limit.")
    return found
