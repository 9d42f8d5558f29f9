"""SWELL1's printout. The comments give the original FORMAT numbers."""

from collections.abc import Iterable
from typing import Any

from ..fortran.printer import Printer
from ..fortran.record import Record
from ..lytton.schedule import Schedule
from ..lytton.soils import Soil
from .deck import Problem

Rows = Iterable[tuple[Any, ...]]

_PAGE = "('1    ',80X,'I-----TRIM')"  # 11
_HELD = "(///7X,'USING DATA FROM PREVIOUS PROBLEM')"  # 905
_HELD_PLUS = "(///7X,'USING DATA FROM PREVIOUS PROBLEM PLUS')"  # 906
_STEP = "(///'   TIME STEP = ',I5,///)"  # 809
_CONDITION_HEADS = "(//' FROM   TO CASE         WV         T       DT/DX     H       TEMP')"  # 601
# quirk: the humidity is echoed with no decimals, so nearly always as `1.`.
_CONDITION = "(3I5,5X,3E10.3,F5.0,6X,F4.1)"  # 25

_TABLE1 = (  # 100
    "(///'     TABLE 1. PROGRAM CONTROL SWITCHES.'/58X,'TABLES NUMBER'/55X,'2    3   4A    5    6'"
    "//10X,'PRIOR DATA OPTIONS (1 = HOLD)',12X,5I5/10X,'NUMBER CARDS INPUT THIS PROBLEM',10X,5I5"
    "//10X,'GRID = 1, CYLINDER = 2 SWITCH',12X,I5//10X,'LIGHT = 1, HEAVY = 2 SWITCH',14X,I5"
    "//10X,'VERT = 1, HORIZ = 2 SWITCH',15X,I5)"
)
_TABLE2 = (  # 201
    "(//10X,'NUM OF INCREMENTS      = ',5X,I5/10X,'INCREMENT LENGTH       = ',E10.3,' IN'"
    "/10X,'NUM OF TIME INCREMENTS = ',5X,I5/10X,'TIME INCREMENT LENGTH  = ',E10.3,' SECS'"
    "/10X,'INSIDE RADIUS          = ',E10.3,' IN')"
)
_SUCTION_CURVE = (  # 401 and 402
    "(//10X,'CURVE NUMBER           = ',I7/10X,'NUM LOCATIONS          = ',I7"
    "/10X,'MAXIMUM PF             = ',5X,F5.2/10X,'PF AT INFLECTION       = ',5X,F5.2"
    "/10X,'EXPONENT FOR PF        = ',5X,F5.2/10X,'AIR ENTRY WATER CONT   = ',5X,F5.2"
    "/10X,'DRYING CURVE EXPONENT  = ',5X,F5.2/10X,'ALFA AT 0 WATER CONT   = ',5X,E10.3"
    "/10X,'INITIAL POROSITY       = ',5X,E10.3/10X,'REFERENCE AV           = ',5X,E10.3"
    "/10X,'SATURATION EXPONENT    = ',5X,F5.2/10X,'SOIL UNIT WT PCI       = ',5X,E10.3"
    "/10X,'SATURATED WATER CONT.  = ',5X,E10.3//)"
)
_SWELL_CURVE = (  # 404
    "(//10X,'CURVE NUMBER           = ',I5/10X,'INITIAL TOTAL VOLUME   = ',E10.3"
    "/10X,'FINAL TOTAL VOLUME     = ',E10.3/10X,'FINAL WATER CONTENT    = ',E10.3"
    "/10X,'SWELL PRESSURE, PSI    = ',E10.3/10X,'EXPONENT OF P-V CURVE  = ',5X,F5.2"
    "/10X,'SURCHARGE PRESS, PSI   = ',E10.3/10X,'PCT VOL CHG VERTICAL   = ',E10.3"
    "/10X,'SPEC.GRAV.SOLIDS       = ',E10.3//)"
)


def echo(out: Printer, titles: list[str], problem: Problem) -> None:
    """The heading and Tables 1 to 8B."""
    table1, mesh = problem.table1, problem.table2
    out.write(_PAGE)
    out.write("(//'     PROGRAM SWELL1   R.L.LYTTON   REVISION DATE  DEC 04, 1968'//)")
    out.write("(A80)", *titles)
    out.write("(///'     PROB'/5X,A5,5X,A70)", *problem.heading.values)
    out.write(_TABLE1, *table1.values)
    out.write("(///'     TABLE 2. INCREMENT LENGTHS, ITERATION CONTROL')")
    # quirk: a held Table 2 prints no message.
    if not table1.KEEP2:
        out.write(_TABLE2, mesh.MX, mesh.HX, mesh.ITIME, mesh.HT, mesh.RO)

    out.write("(///'     TABLE 3. PERMEABILITY')")
    heads = "(//' FROM   TO              P1        AK        BK      EXPONENT')"
    _cards(out, table1.KEEP3, heads, "(2I5,10X,4E10.3)", problem.table3)

    out.write("(///'     TABLE 4. SUCTION - WATER CONTENT CURVES')")
    for M, soil in enumerate(problem.soils, 1):
        _soil(out, M, soil)
    out.write(_HELD if table1.KEEP4 else "(//'  NO. FROM   TO')")
    out.rows("(16I5)", [(card.KAT, card.IN1, card.IN2) for card in problem.locations])

    out.write("(///' TABLE 5. INITIAL CONDITIONS')")
    heads = "(//' FROM   TO CASE       VOL. W.  PORE PR.   SLOPE X')"
    _cards(out, table1.KEEP5, heads, "(3I5,5X,3E10.3)", problem.table5)

    out.write("(///'   TABLE 6. BOUNDARY AND INTERNAL CONDITIONS')")
    _cards(out, table1.KEEP6, "" if table1.KEEP6 else _CONDITION_HEADS, _CONDITION, problem.table6)

    out.write("(///'   TABLE 8A. TIME STEPS FOR B.C. CHANGE')")
    _schedule(out, problem.table8a)
    out.write("(///'     TABLE 8B. TIME STEPS FOR OUTPUT')")
    _schedule(out, problem.table8b)
    out.write(_PAGE)
    out.write("(///'  TABLE 10. OUTPUT OF RESULTS')")


def _cards(out: Printer, held: int, heads: str, format: str, cards: list[Record]) -> None:
    if held:
        out.write(_HELD_PLUS if cards else _HELD)
    if cards and heads:
        out.write(heads)
    out.rows(format, [tuple(card.values) for card in cards])


def _soil(out: Printer, M: int, s: Soil) -> None:
    out.write(
        _SUCTION_CURVE, M, s.LOC, s.PFM, s.PF1, s.BETA, s.WVA, s.Q, s.ALFO, s.PN, s.AV, s.R, s.GAM, s.WN
    )
    out.write(_SWELL_CURVE, M, s.VTO, s.VTF, s.WVF, s.PO, s.ENP, s.SRCH, s.PCTUP, s.GAMS)


def _schedule(out: Printer, schedule: Schedule) -> None:
    out.write({1: "(16I5)", 2: "(//'      ALL')", 3: "(//'     NONE')"}[schedule.KEY], *schedule.listed)


def table9(out: Printer, cards: list[Record]) -> None:
    out.write("(///'     TABLE 9. SUBSEQUENT BOUNDARY CONDITIONS')")
    _cards(out, 1, _CONDITION_HEADS, _CONDITION, cards)


def step_start(out: Printer, K: int, rows: Rows) -> None:
    out.write(_STEP, K)
    out.write("(//'   I     T(I)        WV(I)      DTDW(I)      P1(I)'/)")
    out.rows("(I4,2X,4(E10.3,2X))", rows)


def step_end(out: Printer, K: int, rows: Rows) -> None:
    out.write(_STEP, K)
    out.write("(//'   I        T(I)        WV(I)       PF(I)'/)")
    out.rows("(I4,5X,3(E10.3,2X))", rows)


def movement(out: Printer, rows: Rows) -> None:
    out.write("(///'   STATION  TOTAL MVMT   INCR MVMT')")
    out.rows("(5X,I5,2E12.3)", rows)
