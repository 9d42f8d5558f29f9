"""TAPE1, from which CONPLOT draws. The number beside a FORMAT is its label in the listing."""

import math

import numpy as np

from ..engine.findings import Fixes
from ..fortran.printer import Printer
from .common import Common, Test
from .cycles import Cycles
from .defects import TIME_CURVE
from .reduction import Reduction
from .stress import Settings, Stress
from .time_curve import Polynomials, Rate

# original: MAIN

_INFLECTION = "(F9.4/6E14.7)"  # 5013
_NOT_FOUND = 99.99
_VERSION = 2  # of a corrected run's TAPE1; the original's has no number
_NPTS = 81  # points that stand for a smooth time curve


def heading(tape: Printer, fixes: Fixes) -> None:
    """Only a corrected run has these records, before each test."""
    if fixes:
        tape.write("('CORRECTED TAPE1',3I4)", _VERSION, len(fixes.names), _NPTS if TIME_CURVE in fixes else 0)
        for name in fixes.names:
            tape.write("(A20)", name.ljust(20))


def reduction(tape: Printer, test: Test, r: Reduction, cycles: Cycles, IOUT: int, CHSTOP: int) -> None:
    s, a = test.sample, test.apparatus
    # [143] write the sample to TAPE1
    tape.write(  # 5003
        "(A10,A4,A10,A5,A6,A5,F7.3,2F8.3,A11/3I3,3A3)",
        *(s.SAMP, s.NSP, s.DH, s.DEP, s.DEPTH, s.CLASS, s.SPG, a.CH, a.CD, test.SPTYPE),
        *(IOUT, test.ITYPE, test.weights.LSAT, a.PI, a.LL, a.SL),
    )
    # [210] write the numbers of loads and readings to TAPE1
    tape.write("(I3/30I3/21I3)", len(test.loads), *map(len, r.CONSOL))  # 5004
    # [240-247] write each load and its readings to TAPE1
    for load, stage, CONSOL in zip(test.loads, r.stages, r.CONSOL, strict=True):
        tape.write("(F8.2,2F11.4)", stage.P, stage.CONM, stage.VR)  # 10001
        tape.rows("(F8.0,F8.3)", zip((card.ELAPSE for card in load.readings), CONSOL, strict=True))  # 10002
    # [350] write the phase relations to TAPE1
    tape.write(  # 5006
        "(6F8.3,E11.4/4F12.5)",
        *(r.DDI, r.top.DD, r.solids.WI, r.CMLM, r.DSI, r.DSML, r.REB),
        *(r.tallest.W, r.tallest.SAT, r.tallest.DD, r.solids.VRI),
    )
    # [369] write the cycles of loading to TAPE1
    tape.write(
        "(3I3,4F8.3)", cycles.NN, cycles.N1CYC, cycles.N2CYC, r.top.P, r.top.VR, float(CHSTOP), r.AMIN
    )  # 5005


def stress_analysis(tape: Printer, c: Common, settings: Settings, stress: Stress) -> None:
    # [774-777] write the constructions to TAPE1
    found, knee, scale = stress.constructions, stress.knee, stress.scale
    if not stress.averaged:
        c.geometric = (found[1].PRECON, found[1].CR, found[1].VRPCON)
    # quirk: stale-construction: with one construction, the second's values are an earlier test's, or 0.
    PRECON2, CR2, VRPCON2 = c.geometric
    tape.write("(I4,F8.2)", settings.NDEG, settings.BOUND1)  # 10003
    tape.write(  # 5007
        "(2F10.2,F3.0/2F10.6,2F10.5,F10.2)",
        *(10.0**knee.RADMXG, 10.0**knee.RADMXA, float(stress.averaged)),
        *(found[0].PRECON, PRECON2, scale.VRSCAL, scale.BVR, min(k.PCMIN for k in found)),
    )
    # quirk: lost-intercept: LSQFT stores 13 coefficients in C(12), and so zeroes CC(1).
    CC2 = 0.0 if math.isnan(found[0].CS) else -found[0].CS
    tape.write("(7(2F40.20/))", 0.0, CC2, *stress.curve.powers(12))  # 1031
    tape.write("(2F12.5)", *stress.virgin)  # 5012
    PINSTU = max(k.PINSTU for k in found)
    tape.write("(5F12.6,I2)", found[0].CR, CR2, found[0].VRPCON, VRPCON2, PINSTU, stress.IMAX)  # 5014


def time_analysis(tape: Printer, P: float, rate: Rate) -> None:
    # [810-910] write a time curve and its tangents to TAPE1
    if isinstance(rate.fitted, Polynomials):
        for curve, first, last in (rate.fitted.start, rate.fitted.end):
            tape.write("(F7.2/2(2F40.20/),2F8.6)", P, *curve.powers(4), first, last)  # 5001
        curve, first, last = rate.fitted.whole
        tape.write("(I3/6(2F40.20/),2F8.6)", curve.degree + 1, *curve.powers(12), first, last)  # 5002
    else:
        tape.write("(F7.2)", P)
        X = np.linspace(rate.fitted.X[0], rate.fitted.X[-1], _NPTS).tolist()
        tape.rows("(2E14.7)", zip(X, map(rate.fitted.at, X), strict=True))
    if bend := rate.inflection:
        (SLOEND, YCPTND), (SLOMID, YCPTMD) = rate.tail, bend.tangent
        tape.write(_INFLECTION, YCPTND, SLOEND, bend.X, bend.Y, YCPTMD, SLOMID, bend.TIMINF)
    else:
        tape.write(_INFLECTION, _NOT_FOUND, _NOT_FOUND)
