"""Reading and checking a PCDDF deck: a new problem, or a continuation with its restart file."""

import re
from dataclasses import dataclass

import numpy as np

from ..engine.findings import Fixes
from ..engine.limits import beyond_original
from ..engine.options import Options
from ..fortran.cards import CardReader
from ..fortran.faults import Fault, Kind
from ..fortran.freefield import FreeField
from ..fortran.record import Record
from . import cards as lines
from .added.schedule import Origins, plan
from .common import Common, Layer, Period, void_ratio
from .defects import STRAY_HBL
from .setup import from_points, setup1

# PSDDF, PCDDF's successor, has a title between the first line's number and its last two integers.
_PSDDF = r"""\s*\d+[\s,]+(['"])(?=[^'"]*[A-Za-z]{2})[^\n]{0,200}\1[\s,]+\d+[\s,]+\d+"""


@dataclass(frozen=True, eq=False, repr=False)
class Deck:
    NPROB: int
    NPT: int
    saves: bool
    continues: bool
    start: Common  # as read; for a new problem, the layers have no nodes yet
    periods: list[Period]


def read(cards: CardReader, options: Options) -> Deck:
    _refuse_psddf(cards)
    free = FreeField(cards)
    # original: MAIN
    # [1325-1330] read the problem's number, and whether it is new
    problem = free.read(lines.PROBLEM)
    continues = problem.NDATA1 == 2
    if continues != (options["restart"] is not None):
        problem.error(
            "NDATA1",
            "2 continues an earlier run; name the file that it saved with --restart FILE"
            if continues
            else "1 starts a new problem, but --restart is given; a continuation deck has 2 here",
            Kind.NEEDS_FILE if continues else Kind.OTHER,
        )
    with np.errstate(all="ignore"):
        start, origins, after, prints = _continuation(free, options) if continues else _new_problem(free)
        NPT = 1 if continues else origins["NPT"].NPT
        periods = plan(cards, start, origins, after, [] if NPT == 3 else prints, Fixes(options["fix"]))
    saves = problem.NDATA2 == 2 or options["save"] is not None
    if NPT == 3 and options["save"] is not None:
        origins["NPT"].error("NPT", "3 stops before any computing, so --save would have nothing to write")
    elif NPT != 3 and saves and options["save"] is None:
        problem.warn(
            "NDATA2", "2 asks for a restart file, but none is written without --save FILE", Kind.NEEDS_FILE
        )
    if NPT != 3 and not saves and prints[-1].AHDF > 0:
        prints[-1].warn("AHDF", "this lift is never placed: the run ends at this print")
    return Deck(problem.NPROB, NPT, saves, continues, start, periods)


def _refuse_psddf(cards: CardReader) -> None:
    number, text = next(((n, text) for n, text in enumerate(cards.images, 1) if text.strip()), (0, ""))
    if any(map(str.isalpha, text)) and re.match(_PSDDF, text):
        message = (
            "this is a deck for PSDDF, the later program with several materials and secondary compression. "
            "soildeck runs only PCDDF of 1985, whose lines differ and have no title"
        )
        cards.faults.append(Fault(message, cards.source.name, number, text=text, kind=Kind.FOREIGN_DECK))
        cards.stop()


_Read = tuple[Common, Origins, Record, list[Record]]  # the third is the card that starts the first period


def _continuation(free: FreeField, options: Options) -> _Read:
    from .restart import datain  # which most runs do not need

    # [1600-1625] read a continuation
    more = free.read(lines.MORE)
    resume = free.read(lines.RESUME)
    prints = free.read_many(lines.PRINT, more.MTIME)
    if options["restart"] is None:
        free.cards.stop()
    c, origins = datain(free.cards.companion(options["restart"]), options["fix"])
    # original: DATAIN
    # [8235-8240] number the print times on from the last run's
    c.NM, c.NTIME = c.NTIME + 1, c.NTIME + more.MTIME
    beyond_original(more, "MTIME", c.NTIME, 1000, "print times")
    return c, origins, resume, prints


def _new_problem(free: FreeField) -> _Read:
    # original: MAIN
    # [1335-1360] read the switches and the foundation
    switches = free.read(lines.SWITCHES)
    foundation = free.read(lines.FOUNDATION)
    points1 = free.read_many(lines.FOUNDATION_POINT, max(foundation.LBL, 1))
    bed = _foundation(switches, foundation, points1)
    # [1370-1385] read the fill
    dredged = free.read(lines.FILL)
    fill = _layer(free.read_many(lines.FILL_POINT, dredged.LDF), "")
    beyond_original(dredged, "LDF", dredged.LDF, 51, "points")
    # [1395-1450] read the base, the mesh and the print times
    base = free.read(lines.BASE)
    method = free.read(lines.METHOD)
    mesh = free.read(lines.COUNT if method.IMPLY == 1 else lines.MESH)
    beyond_original(mesh, "NTIME", mesh.NTIME, 1000, "print times")
    prints = free.read_many(lines.PRINT, mesh.NTIME)
    # [1465-1485] read the drying and the climate
    drying = free.read(lines.DRYING)
    climate = free.read_many(lines.CLIMATE, 12)
    crust = free.read(lines.CRUST)

    given = (switches, foundation, dredged, base, method, mesh, drying, crust)
    origins = {name: card for card in given for name in card.cells}
    c = Common(
        fill,
        bed,
        PEP=np.array([month.PEP for month in climate]),
        RF=np.array([month.RF for month in climate]),
        **{name: card.cells[name].value for name, card in origins.items() if hasattr(Common, name)},
    )
    if method.IMPLY == 2 and bed and c.NBDIV1 < 2:
        mesh.error("NBDIV1", f"{c.NBDIV1} is out of range: a compressible foundation needs 2 cells or more")
    if not free.cards.failed:
        if abs((top := void_ratio(fill.soil, 0.0)) - c.E00) > 0.005 * c.E00:
            dredged.warn("E00", f"{c.E00:g} is not the fill's void ratio at zero stress, which is {top:.6g}")
        # original: INTRO
        # [1885] SETUP1 chooses the mesh and the step
        if method.IMPLY == 1:
            setup1(c)
    return c, origins, drying, prints


def _foundation(switches: Record, card: Record, points: list[Record]) -> Layer | None:
    beyond_original(card, "LBL", card.LBL, 51, "points")
    if switches.NBL == 2 and card.HBL and card.good():
        STRAY_HBL.at(card, "HBL", f"NBL is 2, yet the surface is raised by {card.HBL:g}")
    if switches.NBL != 1:
        return None
    for name, sound, words in (
        ("GSBL", card.GSBL >= 1, "1 or more"),
        ("HBL", card.HBL > 0, "above 0"),
        ("LBL", card.LBL >= 2, "2 or more"),
    ):
        if not sound:
            card.error(name, f"{card.cells[name].value:g} is out of range: must be {words} when NBL is 1")
    return _layer(points, "1") if card.good("LBL") else None


def _layer(points: list[Record], suffix: str) -> Layer:
    lines.check_points(points, points, suffix)
    return Layer(from_points(*np.array([card.values[1:] for card in points]).T.copy()))
