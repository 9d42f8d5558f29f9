"""SAVDAT and DATAIN: the restart file, in the original's layout. Its format must never change."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..engine.limits import beyond_original
from ..fortran.cards import CardReader
from ..fortran.layout import NOT_NEGATIVE, POSITIVE, Field, Layout, at_least, one_of
from ..fortran.machines import STANDARD
from ..fortran.printer import Printer
from ..fortran.record import Record
from .common import Common, Layer
from .soil import CURVES, check_points, curves, from_curves

# quirk: the state is saved to six digits, TAU included.
_INTEGERS, _REALS = "(I5,7I9)", "(I5,5E13.6)"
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

_RULES = {
    **dict.fromkeys(("DA", "DZ", "E00", "ELL", "GC", "GW", "TAU", "DU0"), POSITIVE),
    **dict.fromkeys(("NNN", "NTIME"), at_least(1)),
    **dict.fromkeys(("LDF", "NDT"), at_least(2)),
    "ND": at_least(3),
    "NBL": one_of(1, 2),
    "PK0": NOT_NEGATIVE,
}


@cache
def _layout(title: str, line: str) -> Layout:
    names = line.split()
    return Layout(
        f"Restart file, {title}",
        _format(line),
        Field("NST", "line number", steers=True),
        *(Field(n, "saved value", valid=_RULES.get(n), steers=n in ("LDF", "ND", "NBL")) for n in names),
    )


def _format(line: str) -> str:
    return _INTEGERS if "I" <= line[0] <= "N" else _REALS


def savdat(c: Common) -> str:
    """The file's text. Numbers are spelled the standard way, which the Honeywell read too."""
    out = Printer(STANDARD)
    for NST, (line, values) in enumerate(_contents(c), 1):
        out.write(_format(line), NST % _NUMBERED, *values)
    return out.text()


def _contents(c: Common) -> Iterator[tuple[str, list[Any]]]:
    for line in _HEAD:
        yield line, [getattr(c, name) for name in line.split()]
    blocks = [(_MONTHS, vars(c)), (_FILL, vars(c.fill)), (_FILL_POINTS, curves(c.fill.soil))]
    if c.bed:
        blocks[2:] = (_BED, vars(c.bed)), blocks[2], (_BED_POINTS, curves(c.bed.soil))
    for block, arrays in blocks:
        for I in range(len(arrays[block.lines[0].split()[0]])):
            for line in block.lines:
                yield line, [arrays[name][I] for name in line.split()]


def datain(cards: CardReader) -> tuple[Common, dict[str, Record]]:
    """The saved state, and the line that each of its single values is on."""
    if not cards.exhausted and not cards.peek().startswith("    1 "):
        cause = "this is not a PCDDF restart file, which starts with the line number 1 in column 5"
        cards.take(_layout("state", _HEAD[0])).report(cause, (1, 5), "NST")
        cards.stop()
    origins = {
        name: card for line in _HEAD for card in [_read(cards, "state", line)] for name in line.split()
    }
    head = {name: card.cells[name].value for name, card in origins.items()}
    compressible = head["NBL"] == 1
    _check_counts(cards, head, origins)
    months = _arrays(_read_block(cards, _MONTHS, 12))
    nodes = _arrays(_read_block(cards, _FILL, head["ND"]))
    nodes1 = _arrays(_read_block(cards, _BED, head["NDIV1"])) if compressible else {}
    fill = _layer(nodes, _read_block(cards, _FILL_POINTS, head["LDF"]))
    bed = _layer(nodes1, _read_block(cards, _BED_POINTS, head["LBL"])) if compressible else None
    return Common(fill, bed, **head, **months), origins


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


def _read(cards: CardReader, title: str, line: str, which: str = "") -> Record:
    """One line. A program wrote it, so a gap, or a line out of its place, is damage."""
    card = cards.read(_layout(title, line), which=which)
    if card.NST != (due := card.number % _NUMBERED):
        card.error("NST", f"line {card.NST} stands where line {due} is due: a line is lost, doubled or moved")
        cards.stop()
    for name, cell in card.cells.items():
        if cell.blank or (len(card.text) < cell.last and card.text[cell.first - 1 :].strip() != "0."):
            card.error(name, "this value is missing or cut short: the restart file is damaged")
    return card


def _read_block(cards: CardReader, block: _Block, count: int) -> list[list[Record]]:
    return [
        [_read(cards, block.title, line, f"{n} of {count}") for line in block.lines]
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
