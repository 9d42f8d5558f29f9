"""GCHPIP7's printout. The comments give the original FORMAT numbers."""

from itertools import zip_longest

from ..fortran.printer import Printer
from ..fortran.record import Record
from ..fortran.storage import Reals
from ..lytton.listing import INTEGERS, Spacing, echo_heading, echo_schedule
from .cards import TABLE3, TABLE5, TABLE6
from .problem import Problem

SPACING = Spacing(before_held="//", before_swell="///", integer="I5", real="E10.3")
STEP = "(//'   TIME STEP = ',I5,///)"  # 809
_PERMEABILITY_HEADS = (
    "(///'    FROM       TO       P1        P2    ALFA(DEG.)    AK        BK      EXPONENT')"
)
_INITIAL_HEADS = "(//'    FROM       TO    CASE       VOL. W.  PORE PR.   SLOPE Y   SLOPE X')"
_CONDITION_HEADS = "(//'  FROM STA   TO STA  CASE         WV         T       DT/DX     DT/DY     H  TEMP')"
START_HEADS = "(//'   I   J    T(I,J)      WV(I,J)    DTDW(I,J)   P11(I,J)    P12(I,J)    P22(I,J)')"  # 29
END_HEADS = "(//'  STATION      T(I,J)      WV(I,J)     PF(I,J)    VSX(I,J)    VSY(I,J)')"  # 804
SETTING = "(5X,I5,2(5X,E10.3))"  # 27
BANNER = "(//'     PROGRAM GCHPIP7   R.L.LYTTON   REVISION DATE 25 MAY, 1970'///A80/A80)"
TABLE2_TITLE = "(///'     TABLE 2. INCREMENT LENGTHS, ITERATION CONTROL')"
TABLE3_TITLE = "(///'     TABLE 3. PERMEABILITY')"
TABLE4_TITLE = "(///'     TABLE 4. SUCTION - WATER CONTENT CURVES')"
TABLE5_TITLE = "(///' TABLE 5. INITIAL CONDITIONS')"
TABLE6_TITLE = "(///'   TABLE 6. BOUNDARY AND INTERNAL CONDITIONS')"
TABLE7_TITLE = "(///'     TABLE 7. CLOSURE ACCELERATION DATA')"
TABLE8A_TITLE = "(///'   TABLE 8A. TIME STEPS FOR B.C. CHANGE')"
TABLE8B_TITLE = "(///'     TABLE 8B. TIME STEPS FOR OUTPUT.')"
TABLE9_TITLE = "(//'     TABLE 9. SUBSEQUENT BOUNDARY CONDITIONS')"
MONITORS = "(//10X,'MONITOR STATIONS I,J',5X,4(I7,I3))"
TRANSIENT = "(//10X,'TRANSIENT FLOW')"
STEADY = "(//10X,'PSEUDO-STEADY STATE FLOW')"
LOCATION_HEADS = "(//'  NO.     FROM       TO')"
MONITOR_HEADS = "(//'  ITERATION  PTS. NOT CLOSED              MONITOR STATIONS'//32X,4(2I3,6X))"

TABLE1 = (  # 100
    "(///'     TABLE 1. PROGRAM CONTROL SWITCHES.'/60X,'TABLES NUMBER'/55X,'2    3   4A    5    6    7'"
    "//10X,'PRIOR DATA OPTIONS (1 = HOLD)',12X,6I5/10X,'NUMBER CARDS INPUT THIS PROBLEM',10X,6I5"
    "//10X,'GRID = 1, CYLINDER = 2 SWITCH',12X,I5//10X,'LIGHT = 1, HEAVY = 2 SWITCH',14X,I5"
    "//10X,'TAPE WRITE YES = 1',23X,I5)"
)
TABLE2 = (  # 201
    "(//10X,'NUM OF X-INCREMENTS    = ',5X,I5/10X,'X-INCREMENT LENGTH     = ',E10.3,' IN.'"
    "/10X,'NUM OF Y-INCREMENTS    = ',5X,I5/10X,'Y-INCREMENT LENGTH     = ',E10.3,' IN.'"
    "/10X,'NUM OF TIME INCREMENTS = ',5X,I5/10X,'TIME INCREMENT LENGTH  = ',E10.3,' SECS'"
    "/10X,'ITERATIONS / TIME STEP = ',5X,I5/10X,'INSIDE RADIUS          = ',E10.3,' IN'"
    "/10X,'TOLERANCE              = ',E10.3)"
)


def echo(out: Printer, titles: list[str], problem: Problem) -> None:
    """The heading and Tables 1 to 8B."""
    table1, m = problem.table1, problem.table2
    echo_heading(out, BANNER, titles, problem.heading)
    out.write(TABLE1, *table1.values)

    out.write(TABLE2_TITLE)
    if table1.KEEP2:
        SPACING.held(out, plus=False)
    else:
        out.write(TABLE2, m.MX, m.HX, m.MY, m.HY, m.ITIME, m.HT, m.ITMAX, m.RO, m.EPS)
    out.write(MONITORS, *problem.monitors.values)
    out.write(TRANSIENT if problem.A4 else STEADY)

    out.write(TABLE3_TITLE)
    SPACING.cards(out, table1.KEEP3, _PERMEABILITY_HEADS, TABLE3.format, problem.table3)

    out.write(TABLE4_TITLE)
    if table1.KEEP4:
        SPACING.held(out, plus=False)
    else:
        SPACING.soils(out, problem.soils)
        out.write(LOCATION_HEADS)
    out.rows(INTEGERS, [(card.KAT, *card.values[:4]) for card in problem.locations])

    out.write(TABLE5_TITLE)
    SPACING.cards(out, table1.KEEP5, _INITIAL_HEADS, TABLE5.format, problem.table5)
    out.write(TABLE6_TITLE)
    SPACING.cards(out, table1.KEEP6, "" if table1.KEEP6 else _CONDITION_HEADS, TABLE6.format, problem.table6)
    _valves(out, problem)

    out.write(TABLE8A_TITLE)
    echo_schedule(out, problem.table8a)
    out.write(TABLE8B_TITLE)
    echo_schedule(out, problem.table8b)


def _valves(out: Printer, problem: Problem) -> None:
    out.write(TABLE7_TITLE)
    if problem.table1.KEEP7:
        SPACING.held(out, plus=problem.table1.NCD7 > 0)
        if not problem.table1.NCD7:
            return
    out.write("(//'      FICTITIOUS CLOSURE VALVE SETTINGS'//'        NO.        VSX            VSY')")
    settings = zip_longest(problem.VX, problem.VY, fillvalue=0.0)
    out.rows(SETTING, [(I, *pair) for I, pair in enumerate(settings, 1)])


def table9(out: Printer, cards: list[Record]) -> None:
    out.write(TABLE9_TITLE)
    SPACING.cards(out, 1, _CONDITION_HEADS, TABLE6.format, cards)


def step_start(out: Printer, K: int, fields: list[Reals]) -> None:
    _field(out, K, START_HEADS, "(2I4,2X,6(E10.3,2X))", fields)


def step_end(out: Printer, K: int, fields: list[Reals]) -> None:
    _field(out, K, END_HEADS, "(2I4,5X,5(E10.3,2X))", fields)


def _field(out: Printer, K: int, heads: str, format: str, fields: list[Reals]) -> None:
    """A block for each column of the mesh."""
    for I, columns in enumerate(zip(*fields, strict=True)):
        out.write(STEP, K)
        out.write(heads)
        count = len(columns[0])
        out.columns(format, [I] * count, range(count), *(column.tolist() for column in columns))


def monitor_heads(out: Printer, stations: list[int]) -> None:
    out.write(MONITOR_HEADS, *stations)


def monitor(out: Printer, IT: int, KOUNT: int, TX: list[float], TY: list[float]) -> None:
    out.write("(2(5X,I5),'     TX   ',4(E10.3,2X))", IT, KOUNT, *TX)
    out.write("(20X,'     TY   ',4(E10.3,2X),/)", *TY)


def closure(out: Printer) -> None:
    # quirk: false-closure: this is printed at every step, closed or not, and the closing iteration is not.
    out.write("(//'      ***CLOSURE***'///)")


def heave(out: Printer, level: int, DVERT: list[float]) -> None:
    out.write("(///'      HEAVE PROFILE FOR SOIL AT J-LEVEL ',I3//'      I-STA  VERTICAL MOVEMENT'//)", level)
    # The station is printed as its subscript, 3 too high.
    out.rows(SETTING, enumerate(DVERT, 3))
