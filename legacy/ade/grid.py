"""The last part of DATAIN: the grid of nodes and elements on which all three tables are given."""

from dataclasses import dataclass

import numpy as np

from ..engine.limits import beyond_original
from ..fortran.cards import CardReader
from ..fortran.record import Record
from ..fortran.storage import Indices, Reals
from .cards import ELEMENT, GRID, NODE


@dataclass(frozen=True)
class Grid:
    XX: Reals  # by row, and node in the row
    YY: Reals
    IE: Indices  # by element, and corner I J K L: nodes counted from 0


def read_grid(cards: CardReader) -> Grid:
    # original: DATAIN
    # [58] read the size of the tables' grid
    card = cards.read(GRID)
    if card.NNP != card.NCONF * card.NSTR:
        card.error("NNP", f"must be NCONF x NSTR, which is {card.NCONF * card.NSTR}")
        cards.stop()
    for name, most, what in (("NNP", 30, "nodes"), ("NEL", 25, "elements")):
        beyond_original(card, name, card.cells[name].value, most, f"spline {what}")
    XX, YY = _read_nodes(cards, card)
    return Grid(XX, YY, _read_elements(cards, card))


def _count_added(cards: CardReader, card: Record, done: int, last: int) -> int:
    """How many nodes or elements a card adds, itself included."""
    if not done < card.M <= (last if done else 1):
        order = f"from {done + 1} to {last}" if done else "1 for the first"
        card.error("M", f"{card.M} is out of order: must be {order}")
        cards.stop()
    return int(card.M - done)


def _read_nodes(cards: CardReader, grid: Record) -> tuple[Reals, Reals]:
    # [59-72] read its nodes, and fill in those left out
    points: list[tuple[float, float]] = []
    while len(points) < grid.NNP:
        card = cards.read(NODE, which=f"node {len(points) + 1} or later, of {grid.NNP}")
        if (DF := _count_added(cards, card, len(points), grid.NNP)) > 1:
            RX, RY = (card.XX - points[-1][0]) / DF, (card.YY - points[-1][1]) / DF
            for _ in range(DF - 1):
                points.append((points[-1][0] + RX, points[-1][1] + RY))
        points.append((card.XX, card.YY))
        for N in range(len(points) - DF, len(points)):
            if N % grid.NCONF and points[N][0] <= points[N - 1][0]:
                card.error(
                    "XX", f"out of order: node {N + 1} must lie beyond node {N}, at {points[N - 1][0]:g}"
                )
            if N >= grid.NCONF and points[N][1] <= (below := points[N - grid.NCONF][1]):
                card.error("YY", f"out of order: node {N + 1} must lie above the row before, at {below:g}")
    XX, YY = np.array(points).T.reshape(2, grid.NSTR, grid.NCONF)
    return XX, YY


def _read_elements(cards: CardReader, grid: Record) -> Indices:
    # [73-84] read its elements, and fill in those left out
    IE: list[list[int]] = []
    while len(IE) < grid.NEL:
        card = cards.read(ELEMENT, which=f"element {len(IE) + 1} or later, of {grid.NEL}")
        for _ in range(_count_added(cards, card, len(IE), grid.NEL) - 1):
            IE.append([node + 1 for node in IE[-1]])
            if not _is_rectangle(IE[-1], grid) and _is_rectangle(IE[-2], grid):
                card.error("M", f"element {len(IE)}, filled in before this one, runs off its row of the grid")
        IE.append([node - 1 for node in card.values[1:]])
        if card.good() and not _is_rectangle(IE[-1], grid):
            card.error(
                "I", f"these nodes are not the corners of a rectangle in rows of {grid.NCONF}, in order"
            )
    return np.array(IE)


def _is_rectangle(nodes: list[int], grid: Record) -> bool:
    (low, left), J, (high, right), L = (divmod(node, grid.NCONF) for node in nodes)
    return bool(0 <= low < high < grid.NSTR and left < right and (J, L) == ((low, right), (high, left)))
