"""YONG's printout. Only the columns and decimals of Table 1 come from the report."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from ..fortran.printer import Printer
from ..fortran.record import Record
from ..fortran.storage import Reals
from .diffusivity import Table1
from .laws import DiffusivityTable, ErrorFunction, Form, StrainTable
from .problems import Flow, Measured, Problem, Radial
from .radial import Stage

BANNER = "('1PROGRAM YONG   METHODS OF R.N.YONG AND H.Y.WONG, 1974, RECONSTRUCTED'/'0',A80)"
_FORMS = ("B", "B TH", "B EXP(C TH)", "B (1 - EXP(-C TH))", "B EXP(-C TH)")


def _say(out: Printer, text: str) -> None:
    out.write(f"('0',A{len(text)})", text)


def _values(out: Printer, *lines: tuple[str, float, str]) -> None:
    """A block of labelled values, each with its unit."""
    out.write("(' ')")
    for label, value, unit in lines:
        out.write(f"(4X,A44,{'I12' if isinstance(value, int) else '1PE12.4'},1X,A8)", label, value, unit)


def _table(out: Printer, heads: str, units: str, format: str, *columns: Iterable[Any]) -> None:
    """Columns 13 wide, under their names and units, which are separated by commas."""
    for control, line in (("0", heads), (" ", units)):
        if line:
            out.write(f"('{control}',9A13)", *(word.rjust(13) for word in line.split(",")))
    out.rows(f"(1X,{format})", zip(*columns, strict=True))


def heading(out: Printer, title: str, problem: Problem) -> None:
    out.write(BANNER, title)
    out.write("('0PROBLEM ',A5,2X,A70)", problem.name, problem.description)


def table1(out: Printer, measured: Measured, table: Table1) -> None:
    test = measured.test
    _say(out, "METHOD 1. DIFFUSIVITY FROM A MOISTURE PROFILE")
    lines = [("DURATION OF TEST, TIME", test.TIME, "MIN"), ("WATER CONTENT AT SOURCE, TH0", test.TH0, "")]
    if test.THI or measured.switches.KDIV == 1:
        lines.append(("INITIAL WATER CONTENT, THI", test.THI, ""))
    if test.XI:
        lines.append(("DISTANCE OF WETTING FRONT, XI", test.XI, "CM"))
    first = (f"FIRST INTEGRAL, R, {'AS GIVEN' if test.R else 'FROM XI'}", table.AREA[0], "CM")
    _values(out, *lines, ("ONE PART OF WATER CONTENT, DTH", table.DTH, ""), first)
    if len(measured.X):
        _table(out, "X,TH", "CM,", "2F13.4", measured.X, measured.TH)
    out.write(
        "('0  N-R        TH         X        DX    DX/DTH     X*DTH  INTEGRAL           D'"
        "/24X,'CM        CM        CM        CM        CM     CM2/MIN')"
    )
    t, N = table, len(table.TH)
    out.write("(1X,I5,F10.4,F10.2,20X,2F10.3)", 1, t.TH[0], t.X[0], t.XDTH[0], t.AREA[0])
    rows = list(zip(range(1, N + 1), t.TH, t.X, t.DX, t.SLOPE, t.XDTH, t.AREA, t.D, strict=True))
    out.rows("(1X,I5,F10.4,2F10.2,F10.1,2F10.3,F12.5)", rows[1:-1])
    out.write("(1X,I5,F10.4,2F10.2,F10.1,10X,F10.3,F12.5)", *rows[-1][:5], *rows[-1][6:])


def fit(out: Printer, table: Table1, form: Form, R2: float) -> None:
    _say(out, "FIT OF LOG D AGAINST TH.  D = B EXP(C TH)")
    _values(out, ("B", form.B, "CM2/MIN"), ("C", form.C, ""), ("R2", R2, ""))
    THMID, used = table.THMID[1:], ["YES" if row else " NO" for row in table.fitted[1:]]
    columns = range(2, len(table.TH) + 1), THMID, table.D[1:], form(THMID), used
    _table(out, "N-R,THMID,D,FITTED D,IN FIT", ",,CM2/MIN,CM2/MIN", "I13,F13.4,1P2E13.4,10X,A3", *columns)


def flow(out: Printer, problem: Flow) -> None:
    switches, mesh, D, strain = problem.switches, problem.mesh, problem.D, problem.strain
    _say(out, "METHOD 2. MOISTURE PROFILES IN TIME")
    _values(
        out,
        ("NUMBER OF INCREMENTS, MX", switches.MX, ""),
        ("LENGTH OF INCREMENT, HX", mesh.HX, "CM"),
        ("LONGEST TIME STEP, HT", mesh.HT, "MIN"),
        *([] if switches.KNEAR else [("WATER CONTENT AT SOURCE, TH0", mesh.TH0, "")]),
        ("LARGEST DIFFUSIVITY, DMAX", problem.DMAX, "CM2/MIN"),
        ("STABILITY RATIO, AT MOST ONE HALF", problem.RATIO, ""),
    )
    near, far = ("SEALED" if sealed else "HELD" for sealed in (switches.KNEAR, switches.KFAR))
    _say(out, f"THE NEAR END IS {near} AND THE FAR END IS {far}")
    origin = f", FROM PROBLEM {problem.origin}" if problem.origin else ""
    if isinstance(D, DiffusivityTable):
        _say(out, f"D BY TABLE{origin}")
        _table(out, "TH,D", ",CM2/MIN", "F13.4,1PE13.4", D.TH, D.D)
    else:
        _say(out, f"D = {_FORMS[D.case - 1]}{origin}")
        _values(out, ("B", D.B, "CM2/MIN"), *([("C", D.C, "")] if D.case > 2 else []))
    if isinstance(strain, StrainTable):
        _say(out, "VOLUME CHANGE BY TABLE")
        _table(out, "TH,V", "", "F13.4,1PE13.4", strain.TH, strain.V)
    elif strain:
        _error_function(out, "VOLUME CHANGE BY THE ERROR FUNCTION", strain)
    else:
        _say(out, "NO VOLUME CHANGE")


def profile(out: Printer, TIME: float, K: int, X: Reals, TH: Reals, D: Reals, V: Reals | None) -> None:
    out.write("(/'0TIME =',1PE12.5,' MIN, AFTER',I10,' STEPS')", TIME, K)
    heads, columns = ("I,X,TH,D", (X, TH, D)) if V is None else ("I,X,TH,D,V", (X, TH, D, V))
    _table(out, heads, ",CM,,CM2/MIN", "I13,F13.4,F13.5,1PE13.4,0PF13.6", range(len(X)), *columns)


def balance(out: Printer, rows: list[dict[str, float]]) -> None:
    _say(out, "WATER BALANCE.  QIN - QOUT = STORED + SWELL")
    columns = ([row[name] for row in rows] for name in ("TIME", "QIN", "QOUT", "STORED", "SWELL"))
    _table(out, "TIME,QIN,QOUT,STORED,SWELL", "MIN,CM,CM,CM,CM", "1PE13.5,0P4F13.6", *columns)


def _error_function(out: Printer, title: str, strain: ErrorFunction) -> None:
    _say(out, f"{title}.  V = V0 (1 - ERF(X / (2 SQRT(DS TIME))))")
    _values(out, ("STRAIN AT SOURCE, V0", strain.V0, ""), ("PARTICLE DIFFUSIVITY, DS", strain.DS, "CM2/MIN"))


def strain(out: Printer, law: ErrorFunction) -> None:
    _error_function(out, "METHOD 3. VOLUMETRIC STRAIN", law)


def strains(out: Printer, TIME: float, TOTAL: float, X: Reals, V: Reals) -> None:
    out.write("(/'0TIME =',1PE12.5,' MIN, INTEGRAL OF V =',E11.4,' CM')", TIME, TOTAL)
    _table(out, "I,X,V", ",CM", "I13,F13.4,F13.6", range(len(X)), X, V)


def readings(out: Printer, radial: Radial, U: Reals, STAGE: Iterable[int], ERFIT: Reals) -> None:
    _say(out, "METHOD 3. RADIAL SWELLING.  ER = BBAR EXP(-B U),  U = 1 / (SQRT(TIME) - SQRT(T1))")
    gauge = radial.gauge
    _values(out, ("DISTANCE OF GAUGE, X", gauge.X, "CM"), ("ARRIVAL OF WETTING FRONT, T1", gauge.T1, "MIN"))
    columns = radial.TIME, U, STAGE, radial.ER, ERFIT
    _table(out, "TIME,U,STAGE,ER,FITTED ER", "MIN,1/SQRT(MIN)", "1PE13.5,E13.4,I13,2E13.4", *columns)


def stages(out: Printer, found: tuple[Stage, Stage], SHARE: list[float], TTURN: float, given: bool) -> None:
    _say(out, "STAGES, " + ("DIVIDED AS GIVEN" if given else "DIVIDED FOR THE LEAST MISFIT"))
    columns = zip(*((stage.BBAR, stage.B, stage.R2) for stage in found), strict=True)
    _table(out, "STAGE,BBAR,B,R2,SHARE", ",,SQRT(MIN)", "I13,1P4E13.4", (1, 2), *columns, SHARE)
    if math.isnan(TTURN):
        _say(out, "THE LINES DO NOT CROSS AMONG THE READINGS")
    else:
        _values(out, ("THE LINES CROSS AT TTURN", TTURN, "MIN"))


def soil(out: Printer, card: Record) -> None:
    _say(out, "METHOD 4. WETTING FRONT BEHIND A POROUS PLATE")
    _values(
        out,
        ("PERMEABILITY OF SOIL, KS", card.KS, "CM/MIN"),
        ("POROSITY, POR", card.POR, ""),
        ("DEGREE OF SATURATION, SAT", card.SAT, ""),
        ("APPLIED HEAD, H0", card.H0, "CM"),
        ("CAPILLARY HEAD, HC", card.HC, "CM"),
    )


def front(out: Printer, number: int, plate: Record, LEQ: float, TIME: Reals, *X_X0_SPEED: Reals) -> None:
    out.write("(/'0PLATE',I6)", number)
    _values(
        out,
        ("THICKNESS, L", plate.L, "CM"),
        ("PERMEABILITY, KP", plate.KP, "CM/MIN"),
        ("EQUIVALENT LENGTH OF SOIL, L KS / KP", LEQ, "CM"),
    )
    heads, units = "TIME,SQRT(TIME),X,X0 NO PLATE,SPEED", "MIN,SQRT(MIN),CM,CM,CM/MIN"
    _table(out, heads, units, "1PE13.5,4E13.4", TIME, np.sqrt(TIME), *X_X0_SPEED)
