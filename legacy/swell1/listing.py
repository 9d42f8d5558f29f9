"""SWELL1's printout. The comments give the original FORMAT numbers."""

from collections.abc import Iterable
from typing import Any

from ..fortran.printer import Printer
from ..fortran.record import Record
from ..lytton.listing import INTEGERS, PAGE, Spacing, echo_heading, echo_schedule
from ..lytton.problem import Tables

Rows = Iterable[tuple[Any, ...]]

SPACING = Spacing(before_held="///", before_swell="//", integer="I7", real="5X,E10.3")
STEP = "(///'   TIME STEP = ',I5,///)"  # 809
_CONDITION_HEADS = "(//' FROM   TO CASE         WV         T       DT/DX     H       TEMP')"  # 601
# The humidity is echoed with no decimals, so nearly always as `1.`.
CONDITION = "(3I5,5X,3E10.3,F5.0,6X,F4.1)"  # 25
BANNER = "(//'     PROGRAM SWELL1   R.L.LYTTON   REVISION DATE  DEC 04, 1968'///A80/A80)"
TABLE2_TITLE = "(///'     TABLE 2. INCREMENT LENGTHS, ITERATION CONTROL')"
TABLE3_TITLE = "(///'     TABLE 3. PERMEABILITY')"
TABLE4_TITLE = "(///'     TABLE 4. SUCTION - WATER CONTENT CURVES')"
TABLE5_TITLE = "(///' TABLE 5. INITIAL CONDITIONS')"
TABLE6_TITLE = "(///'   TABLE 6. BOUNDARY AND INTERNAL CONDITIONS')"
TABLE8A_TITLE = "(///'   TABLE 8A. TIME STEPS FOR B.C. CHANGE')"
TABLE8B_TITLE = "(///'     TABLE 8B. TIME STEPS FOR OUTPUT')"
TABLE9_TITLE = "(///'     TABLE 9. SUBSEQUENT BOUNDARY CONDITIONS')"
TABLE10_TITLE = "(///'  TABLE 10. OUTPUT OF RESULTS')"
LOCATION_HEADS = "(//'  NO. FROM   TO')"
PERMEABILITY = "(2I5,10X,4E10.3)"
INITIAL = "(3I5,5X,3E10.3)"
START_HEADS = "(//'   I     T(I)        WV(I)      DTDW(I)      P1(I)'/)"
END_HEADS = "(//'   I        T(I)        WV(I)       PF(I)'/)"

TABLE1 = (  # 100
    "(///'     TABLE 1. PROGRAM CONTROL SWITCHES.'/58X,'TABLES NUMBER'/55X,'2    3   4A    5    6'"
    "//10X,'PRIOR DATA OPTIONS (1 = HOLD)',12X,5I5/10X,'NUMBER CARDS INPUT THIS PROBLEM',10X,5I5"
    "//10X,'GRID = 1, CYLINDER = 2 SWITCH',12X,I5//10X,'LIGHT = 1, HEAVY = 2 SWITCH',14X,I5"
    "//10X,'VERT = 1, HORIZ = 2 SWITCH',15X,I5)"
)
TABLE2 = (  # 201
    "(//10X,'NUM OF INCREMENTS      = ',5X,I5/10X,'INCREMENT LENGTH       = ',E10.3,' IN'"
    "/10X,'NUM OF TIME INCREMENTS = ',5X,I5/10X,'TIME INCREMENT LENGTH  = ',E10.3,' SECS'"
    "/10X,'INSIDE RADIUS          = ',E10.3,' IN')"
)


def echo(out: Printer, titles: list[str], problem: Tables) -> None:
    """The heading and Tables 1 to 8B."""
    table1, mesh = problem.table1, problem.table2
    echo_heading(out, BANNER, titles, problem.heading)
    out.write(TABLE1, *table1.values)
    out.write(TABLE2_TITLE)
    # A held Table 2 prints no message.
    if not table1.KEEP2:
        out.write(TABLE2, mesh.MX, mesh.HX, mesh.ITIME, mesh.HT, mesh.RO)

    out.write(TABLE3_TITLE)
    heads = "(//' FROM   TO              P1        AK        BK      EXPONENT')"
    SPACING.cards(out, table1.KEEP3, heads, PERMEABILITY, problem.table3)

    out.write(TABLE4_TITLE)
    if table1.KEEP4:
        SPACING.held(out, plus=False)
    else:
        SPACING.soils(out, problem.soils)
        out.write(LOCATION_HEADS)
    out.rows(INTEGERS, [(card.KAT, card.IN1, card.IN2) for card in problem.locations])

    out.write(TABLE5_TITLE)
    heads = "(//' FROM   TO CASE       VOL. W.  PORE PR.   SLOPE X')"
    SPACING.cards(out, table1.KEEP5, heads, INITIAL, problem.table5)

    out.write(TABLE6_TITLE)
    SPACING.cards(out, table1.KEEP6, "" if table1.KEEP6 else _CONDITION_HEADS, CONDITION, problem.table6)

    out.write(TABLE8A_TITLE)
    echo_schedule(out, problem.table8a)
    out.write(TABLE8B_TITLE)
    echo_schedule(out, problem.table8b)
    out.write(PAGE)
    out.write(TABLE10_TITLE)


def table9(out: Printer, cards: list[Record]) -> None:
    out.write(TABLE9_TITLE)
    SPACING.cards(out, 1, _CONDITION_HEADS, CONDITION, cards)


def step_start(out: Printer, K: int, rows: Rows) -> None:
    out.write(STEP, K)
    out.write(START_HEADS)
    out.rows("(I4,2X,4(E10.3,2X))", rows)


def step_end(out: Printer, K: int, rows: Rows) -> None:
    out.write(STEP, K)
    out.write(END_HEADS)
    out.rows("(I4,5X,3(E10.3,2X))", rows)


def movement(out: Printer, rows: Rows) -> None:
    out.write("(///'   STATION  TOTAL MVMT   INCR MVMT')")
    out.rows("(5X,I5,2E12.3)", rows)
