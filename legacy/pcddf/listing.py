"""PCDDF's printout: INTRO, DATOUT and the messages."""

from ..fortran.printer import Printer
from .common import Common, Layer, Soil, curves

TITLE = "(9X,'CONSOLIDATION AND DESICCATION OF SOFT LAYERS---DREDGED FILL'/9X,60('*'))"
PROBLEM = "(/9X,'PROBLEM NUMBER',I4)"
CONTINUATION = "(/////9X,'CONTINUATION OF PROBLEM NUMBER',I4)"
FOUNDATION_TITLE = "(////18('*'),'SOIL DATA FOR COMPRESSIBLE FOUNDATION',17('*'))"
FOUNDATION_HEADS = "(//28X,'LAYER',9X,'SPECIFIC GRAVITY'/26X,'THICKNESS',11X,'OF SOLIDS')"
FOUNDATION = "(/25X,F8.3,12X,F8.3)"
FILL_TITLE = "(////23('*'),'SOIL DATA FOR DREDGED FILL',23('*'))"
FILL_HEADS = "(2X,'THICKNESS',7X,'OF SOLIDS',6X,'VOID RATIO',7X,'LIMIT',9X,'LIMIT')"
FILL = "(/2X,F8.3,8X,F8.3,9X,F8.3,5X,F8.3,6X,F8.3)"
POINT = "(2X,I3,1X,F6.3,6E10.3)"
CLIMATE_TITLE = "('1'///13X,'SUMMARY OF MONTHLY RAINFALL AND EVAPORATION POTENTIAL')"
MONTH = "(/21X,I2,14X,F6.3,15X,F6.3)"
CALCULATION_TITLE = "(////28('*'),'CALCULATION DATA',28('*'))"
CALCULATION_HEADS = "(//8X,'TAU',10X,'LOWER LAYER',7X,'LOWER LAYER',7X,'DRAINAGE PATH')"
CALCULATION = "(/4X,E11.5,8X,F8.3,9X,E11.5,7X,'Z =',F8.3)"
VOID_HEADS = "(/7X,'A',10X,'XI',11X,'Z',7X,'EINITIAL',8X,'E',8X,'EFINAL')"
STRESS_TITLE = "(//15X,'***** STRESSES *****',7X,'***** PORE PRESSURES *****')"
TIME = "(//10X,'TIME = ',E10.4,5X,'DEGREE OF CONSOLIDATION = ',F10.6)"
SETTLEMENT = "(/10X,'SETTLEMENT = ',F10.4,5X,'FINAL SETTLEMENT = ',F10.4)"
SURFACE = "(/10X,'SURFACE ELEVATION = ',F10.4)"
ROW = "(2X,5(F10.4,2X),F10.4)"
IN_FOUNDATION = "('1'////14('*'),'{when} CONDITIONS IN COMPRESSIBLE FOUNDATION',13('*'))"
IN_FILL = "('1'////19('*'),'{when} CONDITIONS IN DREDGED FILL',19('*'))"


def heading(out: Printer, NPROB: int) -> None:
    # original: INTRO
    # [1865-1880] the heading
    out.write("('1'////9X,60('*'))")
    out.write(TITLE)
    out.write(PROBLEM, NPROB)


def continuation(out: Printer, NPROB: int) -> None:
    # original: DATAIN
    # [8245] the heading of a continuation
    out.write(CONTINUATION, NPROB)


def intro(out: Printer, c: Common) -> None:
    """The soils, the climate, the step and the initial conditions."""
    # original: INTRO
    # [1900-1955] the foundation's soil
    if c.bed:
        out.write(FOUNDATION_TITLE)
        out.write(FOUNDATION_HEADS)
        out.write(FOUNDATION, c.HBL, c.GSBL)
        _soil(out, c.bed.soil)
    # [1965-2010] the fill's soil
    out.write(FILL_TITLE)
    out.write("(//4X,'LAYER',5X,'SPECIFIC GRAVITY',5X,'INITIAL',5X,'SATURATION',4X,'DESICCATION')")
    out.write(FILL_HEADS)
    out.write(FILL, c.HDF, c.GSDF, c.E00, c.SL, c.DL)
    _soil(out, c.fill.soil)
    # [2025-2045] the climate
    out.write(CLIMATE_TITLE)
    out.write("(//20X,'MONTH',11X,'RAINFALL',11X,'EVAPORATION')")
    out.columns(MONTH, range(1, 13), c.RF.tolist(), c.PEP.tolist())
    # [2055-2070] the time step and the base
    out.write(CALCULATION_TITLE)
    out.write(CALCULATION_HEADS)
    out.write("(21X,'VOID RATIO',8X,'PERMEABILITY',9X,'LENGTH')")
    out.write(CALCULATION, c.TAU, c.E0, c.ZK0, c.DU0)
    # [2080-2090] the initial conditions
    datout(out, c, "INITIAL")


def _soil(out: Printer, soil: Soil) -> None:
    out.write("(//8X,'VOID',2X,'EFFECTIVE',3X,'PERM-',5X,'K/1+E')")
    out.write("(4X,'I  RATIO',4X,'STRESS',3X,'EABILITY',4X,'PK',7X,'BETA',6X,'DSDE',5X,'ALPHA')")
    columns = [curve.tolist() for curve in curves(soil).values()]
    out.columns(POINT, range(1, len(soil.ES)), *columns)


def datout(out: Printer, c: Common, when: str = "CURRENT") -> None:
    # original: DATOUT
    # [7480-7575] the foundation
    if c.bed:
        out.write(IN_FOUNDATION.format(when=when))
        _layer(out, c, c.bed, c.UCON1, c.SETT1, c.SFIN1)
        _gradient(out, c.DUDZ11)
    # [7590-7695] the fill
    out.write(IN_FILL.format(when=when))
    _layer(out, c, c.fill, c.UCON, c.SETT, c.SFIN)
    if c.TIME >= c.TDS:
        out.write("(/10X,'SETTLEMENT DUE TO CONSOLIDATION = ',F10.4)", c.SETC)
        out.write("(/10X,'SETTLEMENT DUE TO DESICCATION = ',F10.4)", c.SETD)
    _gradient(out, c.DUDZ21)
    out.write(SURFACE, elevation(c, c.fill.XI[-1], c.SETT1))


def elevation(c: Common, height: float, SETT1: float) -> float:
    """ELEV, for this height of fill."""
    # [7710-7715] the elevation of the surface
    # quirk: stray-hbl: HBL is added even when there is no foundation.
    return c.XEL - SETT1 + height + c.HBL


def _layer(out: Printer, c: Common, layer: Layer, UCON: float, SETT: float, SFIN: float) -> None:
    if c.NSC != 3:
        out.write("(//8X,'***** COORDINATES *****',13X,'***** VOID RATIOS *****')")
        out.write(VOID_HEADS)
        _top_first(out, layer, "A", "XI", "Z", "E1", "E", "EFIN")
    if c.NSC not in (2, 3):
        out.write(STRESS_TITLE)
        out.write("(/6X,'XI',9X,'TOTAL',5X,'EFFECTIVE',5X,'TOTAL',6X,'STATIC',6X,'EXCESS')")
        _top_first(out, layer, "XI", "TOTSTR", "EFFSTR", "UW", "U0", "U")
    out.write(TIME, c.TIME, UCON)
    out.write(SETTLEMENT, SETT, SFIN)


def _top_first(out: Printer, layer: Layer, *names: str) -> None:
    out.columns(ROW, *(getattr(layer, name)[::-1].tolist() for name in names))


def _gradient(out: Printer, DUDZ: float) -> None:
    out.write("(/10X,'BOTTOM BOUNDARY GRADIENT = ',F12.4)", DUDZ)


def stability(out: Printer, NPROB: int, findings: tuple[bool, bool, bool]) -> None:
    # original: FDIFEQ
    # [5400-5420] the stability messages
    foundation, fill, long_step = findings
    if foundation:
        out.write("(////'STABILITY ERROR --FOUNDATION --PROBLEM',I5)", NPROB)
    if fill:
        out.write("(////'STABILITY ERROR --DREDGED FILL --PROBLEM',I5)", NPROB)
    if long_step:
        out.write("(////'POSSIBLE STABILITY PROBLEM--DECREASE TAU')")


def reformulate(out: Printer, message: str) -> None:
    # original: DESIC
    # [6665-6695] the two REFORMULATE messages
    out.write(f"('1'/////5X,'{message}')")
