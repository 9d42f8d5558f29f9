"""DATAIN and SAVDAT: the restart file, in the original's layout. Its format must never change.

A corrected run saves format 2, which neither the original nor a faithful run accepts: a line that names its
corrections, then the same lines with every digit, and at the end what the original's file lacks.
"""

import itertools
import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..engine.limits import beyond_original
from ..fortran.cards import CardReader
from ..fortran.faults import Fault
from ..fortran.layout import NOT_NEGATIVE, POSITIVE, Field, Layout, at_least, one_of
from ..fortran.machines import STANDARD
from ..fortran.printer import Printer
from ..fortran.record import Record
from .cards import check_points
from .common import CURVES, Common, Layer, curves, from_curves

# quirk: six-digits: the state is saved to six digits, TAU included.
_INTEGERS, _REALS, _EVERY_DIGIT = "(I5,7I9)", "(I5,5E13.6)", "(I5,5E25.17)"
_HEADING = "CORRECTED PCDDF STATE, FORMAT 2, FIXED: "
_CORRECTED = re.compile(r"CORRECTED PCDDF STATE, FORMAT (\w+)(?:, FIXED: ([a-z, -]+))?")
_UNSET = -1.0  # a PS that has not been set
_NUMBERED = 100_000  # I5 holds no more; beyond the original's sizes the line numbers start again

_HEAD = (
    "IN INS IOUT IOUTS LBL LDF",
    "NBDIV NBDIV1 NDIV NDIV1 NBL",
    "ND NFLAG NM NND NNN NTIME",
    "DA DUDZ11 DUDZ21 DZ DZ1",
    "E00 ELL ELL1 GC GC1",
    "GS GS1 GSBL GSDF GW",
    "HBL HDF HDF1 SETT SETT1",
    "SFIN SFIN1 TAU TIME TPRINT",
    "UCON UCON1 VRI1",
    "DU0 DUDZ10 E0",
    "ZK0 PK0 XEL",
    "M MM MS NDT NSC",
    "AEV CSET DL DREFF",
    "DSC DSET DTIM CE H2",
    "QDF SAT SETC SETD",
    "SL TDS TPM VRINT",
)


class _Block(NamedTuple):
    """Lines that are repeated for each month, node or point."""

    title: str
    lines: tuple[str, ...]


_MONTHS = _Block("month", ("EP PEP RF",))
_FILL = _Block("node of the fill", ("A AF BF E E1", "EFIN EFFSTR F FINT TOTSTR", "U U0 UW XI Z", "ET"))
_BED = _Block("node of the foundation", _FILL.lines[:3])
_FILL_POINTS = _Block("point of the fill's curves", ("ALPHA BETA DSDE ES PK", "RK RS"))
_BED_POINTS = _Block("point of the foundation's curves", _FILL_POINTS.lines)
_SATURATIONS = _Block("saturation of the crust", ("PS",))
_CELLS = _Block("void ratio within a cell", ("E",))
_SHAPES = "NCELL1 NEACH1 NCELL NEACH"  # the foundation's cells and the void ratios of each; then the fill's

_RULES = {
    **dict.fromkeys(("DA", "DZ", "E00", "ELL", "GC", "GW", "TAU", "DU0"), POSITIVE),
    **dict.fromkeys(("NNN", "NTIME"), at_least(1)),
    **dict.fromkeys(("LDF", "NDT"), at_least(2)),
    **dict.fromkeys(_SHAPES.split(), NOT_NEGATIVE),
    "ND": at_least(3),
    "NBL": one_of(1, 2),
    "PK0": NOT_NEGATIVE,
}
_COUNTS = ("LDF", "ND", "NBL", *_SHAPES.split())


@cache
def _layout(title: str, line: str, corrected: bool) -> Layout:
    names = line.split()
    return Layout(
        f"Restart file, {title}",
        _format(line, corrected),
        Field("NST", "line number", steers=True),
        *(Field(n, "saved value", valid=_RULES.get(n), steers=n in _COUNTS) for n in names),
    )


def _format(line: str, corrected: bool) -> str:
    return _INTEGERS if "I" <= line[0] <= "N" else _EVERY_DIGIT if corrected else _REALS


def datain(cards: CardReader, fixes: Sequence[str]) -> tuple[Common, dict[str, Record]]:
    """The saved state, and the line that each of its single values is on. `fixes` are this run's."""
    FIXES = _corrections(cards, fixes)
    file = _File(cards, bool(FIXES))
    # original: DATAIN
    # [8005-8080] the single values
    origins = {name: card for line in _HEAD for card in [file.line("state", line)] for name in line.split()}
    head = {name: card.cells[name].value for name, card in origins.items()}
    compressible = head["NBL"] == 1
    _check_counts(cards, head, origins)
    # [8085-8095] the climate
    months = _arrays(file.block(_MONTHS, 12))
    # [8105-8165] the nodes of each layer
    nodes = _arrays(file.block(_FILL, head["ND"]))
    nodes1 = _arrays(file.block(_BED, head["NDIV1"])) if compressible else {}
    # [8175-8220] the soils
    fill = _layer(nodes, file.block(_FILL_POINTS, head["LDF"]))
    bed = _layer(nodes1, file.block(_BED_POINTS, head["LBL"])) if compressible else None
    c = Common(fill, bed, **head, **months, FIXES=FIXES)
    if FIXES:
        PS = _arrays(file.block(_SATURATIONS, c.ND))["PS"]
        fill.PS = np.where(PS == _UNSET, np.nan, PS)
        sizes = file.line("cells of the flux form", _SHAPES).values[1:]
        c.BETWEEN = tuple(
            _arrays(file.block(_CELLS, rows * columns))["E"].reshape(rows, columns)
            for rows, columns in (sizes[:2], sizes[2:])
            if rows * columns
        )
    return c, origins


def _corrections(cards: CardReader, fixes: Sequence[str]) -> tuple[str, ...]:
    """Those that the file was computed with. A run may add to them, but may not drop one."""
    if cards.exhausted or cards.peek().startswith("    1 "):
        if fixes:
            message = "this state was computed without corrections; they act only from its time on"
            cards.faults.append(Fault(message, cards.source.name, error=False))
        return ()
    heading = _CORRECTED.fullmatch(cards.peek().strip())
    saved = tuple(heading[2].replace(",", " ").split()) if heading and heading[2] else ()
    if heading and heading[1] != "2":
        cause = f"this state has format {heading[1]}, which needs a later soildeck"
    elif not saved:
        cause = "this is not a PCDDF restart file, which starts with the line number 1 in column 5"
    elif not set(saved) <= set(fixes):
        cause = f"this state is that of a corrected run; continue it with --fix {','.join(saved)}"
    else:
        cards.take(Layout("Restart file, its corrections", ""))
        return saved
    cards.take(_layout("state", _HEAD[0], False)).report(cause, (1, 5), "NST")
    cards.stop()


def _check_counts(cards: CardReader, head: dict[str, Any], origins: dict[str, Record]) -> None:
    if head["NDT"] > head["ND"]:
        origins["NDT"].error("NDT", f"{head['NDT']} is more than the {head['ND']} nodes of the fill")
    for name in ("LBL", "LDF"):
        beyond_original(origins[name], name, head[name], 51, "points")
    if head["NBL"] == 1:
        for name, sound, words in (
            ("LBL", head["LBL"] >= 2, "2 or more"),
            ("NBDIV1", head["NBDIV1"] >= 2, "2 or more"),
            ("NDIV1", head["NDIV1"] == head["NBDIV1"] + 1, "NBDIV1 + 1"),
            ("DZ1", head["DZ1"] > 0, "above 0"),
        ):
            if not sound:
                origins[name].error(name, f"{head[name]:g} is out of range: must be {words} when NBL is 1")
                cards.stop()


class _File:
    def __init__(self, cards: CardReader, corrected: bool) -> None:
        self.cards, self.corrected, self._numbers = cards, corrected, itertools.count(1)

    def line(self, title: str, line: str, which: str = "") -> Record:
        """A program wrote it, so a gap, or a line out of its place, is damage."""
        card = self.cards.read(_layout(title, line, self.corrected), which=which)
        if card.NST != (due := next(self._numbers) % _NUMBERED):
            lost = f"line {card.NST} stands where line {due} is due: a line is lost, doubled or moved"
            card.error("NST", lost)
            self.cards.stop()
        for name, cell in card.cells.items():
            if cell.blank or (len(card.text) < cell.last and card.text[cell.first - 1 :].strip() != "0."):
                card.error(name, "this value is missing or cut short: the restart file is damaged")
        return card

    def block(self, block: _Block, count: int) -> list[list[Record]]:
        return [
            [self.line(block.title, line, f"{n} of {count}") for line in block.lines]
            for n in range(1, count + 1)
        ]


def _arrays(rows: list[list[Record]]) -> dict[str, Any]:
    return {
        name: np.array([row[n].cells[name].value for row in rows])
        for n, card in enumerate(rows[0])
        for name in list(card.cells)[1:]
    }


def _layer(nodes: dict[str, Any], points: list[list[Record]]) -> Layer:
    check_points([row[0] for row in points], [row[1] for row in points], "")
    table = _arrays(points)
    layer = Layer(from_curves(*(table[name] for name in CURVES)))
    layer.grow(len(nodes["E"]))
    vars(layer).update(nodes)
    return layer


def savdat(c: Common) -> str:
    """The file's text. Numbers are spelled the standard way."""
    out = Printer(STANDARD)
    for NST, (line, values) in enumerate(_contents(c), 1):
        out.write(_format(line, bool(c.FIXES)), NST % _NUMBERED, *values)
    heading = f"{_HEADING}{', '.join(c.FIXES)}\n" if c.FIXES else ""
    return heading + out.text()


def _contents(c: Common) -> Iterator[tuple[str, list[Any]]]:
    # original: SAVDAT
    # [8430-8780] the same lines that DATAIN reads
    for line in _HEAD:
        yield line, [getattr(c, name) for name in line.split()]
    blocks = [(_MONTHS, vars(c)), (_FILL, vars(c.fill)), (_FILL_POINTS, curves(c.fill.soil))]
    if c.bed:
        blocks[2:] = (_BED, vars(c.bed)), blocks[2], (_BED_POINTS, curves(c.bed.soil))
    for block, arrays in blocks:
        for I in range(len(arrays[block.lines[0].split()[0]])):
            for line in block.lines:
                yield line, [arrays[name][I] for name in line.split()]
    if c.FIXES:
        yield from (("PS", [PS]) for PS in np.nan_to_num(c.fill.PS, nan=_UNSET))
        shapes = [size for cells in c.BETWEEN for size in cells.shape]
        yield _SHAPES, [0] * (4 - len(shapes)) + shapes
        yield from (("E", [E]) for cells in c.BETWEEN for E in cells.flat)
