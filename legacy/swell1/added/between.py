"""The new stations of a finer mesh, which the cards do not describe."""

from ..common import FREE, SET, Common
from ..dsuct import dsuct
from ..suction import suction


def fill(c: Common, *, initial: bool) -> None:
    """Interpolate the new stations that lie between two with conditions; if `initial`, all of them."""
    for low in range(3, c.MX + 3, c.split):
        high = low + c.split
        held = c.KAS[low] == c.KAS[high] == SET
        c.KAS[low + 1 : high] = [SET if held else FREE] * (c.split - 1)
        given = [I for I in (low, high) if c.WV[I] or c.T[I]]  # an end with a gradient may have nothing yet
        if not (given and (held or initial)):
            continue
        values, convert = (c.T, dsuct) if max(c.T[low], c.T[high]) > 0 else (c.WV, suction)
        for I in range(low + 1, high):
            values[I] = values[given[0]] + (values[given[-1]] - values[given[0]]) * (I - low) / c.split
            convert(c, I)
            if initial:
                c.WVI[I] = c.WV[I]
