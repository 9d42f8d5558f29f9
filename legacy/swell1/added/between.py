"""The new stations of a finer mesh, which lie between those that the cards describe."""

from ...lytton.problem import Tables
from ..common import FREE, SET, Common
from ..dsuct import dsuct
from ..suction import suction


def start(c: Common, problem: Tables) -> None:
    """After Table 5, interpolate its values: suctions between two suctions, and otherwise water contents."""
    if problem.split == 1:
        return
    kinds = {I + 3: card.KAT for card in problem.table5 for I in range(card.IN1, card.IN2 + 1)}
    for low in range(3, c.MX + 3, problem.split):
        ends = [low, low + problem.split]
        if all(I in kinds for I in ends):
            _interpolate(
                c, low, problem.split, ends, by_suction=all(kinds[I] != 1 for I in ends), initial=True
            )


def fill(c: Common, problem: Tables, *, initial: bool) -> None:
    """After Table 6 or 9, interpolate between two stations with conditions; if `initial`, all still unset."""
    if problem.split == 1:
        return
    for low in range(3, c.MX + 3, problem.split):
        high = low + problem.split
        held = c.KAS[low] == c.KAS[high] == SET
        c.KAS[low + 1 : high] = [SET if held else FREE] * (problem.split - 1)
        given = [I for I in (low, high) if c.WV[I] or c.T[I]]  # an end with a gradient may have nothing yet
        unset = initial and not (c.WV[low + 1] or c.T[low + 1])
        if given and (held or unset):
            _interpolate(c, low, problem.split, given, by_suction=False, initial=initial)


def _interpolate(
    c: Common, low: int, split: int, given: list[int], *, by_suction: bool, initial: bool
) -> None:
    """The stations of the increment above `low`. Next to a positive head, only the suction will do."""
    ponded = max(c.T[I] for I in given) > 0
    values, convert = (c.T, dsuct) if by_suction or ponded else (c.WV, suction)
    for I in range(low + 1, low + split):
        values[I] = values[given[0]] + (values[given[-1]] - values[given[0]]) * (I - low) / split
        if initial:
            c.WVI[I] = c.WV[I]  # HEAVY must find no swell yet
        convert(c, I)
        if initial:
            c.WVI[I] = c.WV[I]
