"""The printout of the two analyses. The comments give the original FORMAT numbers."""

from ..fortran.printer import Printer
from .common import Test
from .cycles import Cycles
from .rate import Rate
from .stress import Settings, Stress

PIVOT = "(25X,'PIVOT ELEMENT TO SMALL AND MATRIX MANIPULATION BREAKS DOWN')"  # 100 in LSQFT

_SAMPLE = "('1'////5X,'SAMPLE NO ',A10)"  # 2050
_RANGE = "' LB/IN**2',5X,F7.1,' LB/IN**2'"
_SETTINGS = (  # 1023
    "(/43X,'SEMI-LOGARITHMIC STRESS DEFORMATION ANALYSIS'////54X,'DEGREE OF POLYNOMIAL = ',I2"
    f"/25X,'SEARCH BOUNDARIES FOR PT. OF MAX. CURVATURE ',10X,F5.1,{_RANGE}"
    f"/25X,'SEARCH BOUNDARIES FOR VIRGIN COMPRESSION LINE  ',7X,F5.1,{_RANGE}"
    "/25X,'INSITU EFFECTIVE OVERBURDEN PRESSURE =',F7.1,' LB/IN**2'"
    "/25X,'VOID RATIO AT SEATING LOAD =',F7.3)"
)
_KNEE = (  # 1024, 1025
    f"(/25X,'COMPUTER GENERATED BOUNDARIES FOR ANALYTICAL METHOD ',F7.1,{_RANGE}"
    "//25X,'PT. OF MAX. CURVATURE USING GEOMETRICAL METHOD AT',3X,F5.1,' LB/IN**2'"
    "/25X,'PT. OF MAX. CURVATURE USING ANALYTICAL METHOD AT',4X,F5.1,' LB/IN**2')"
)
_AVERAGED = "(/25X,'ABSCISSA VALUE OF PT. OF MAX. CURVATURE USED FOR ANALYSIS IS THE AVERAGE VALUE')"  # 1026
_PARAMETERS = (  # 1030
    "(/81X,'PROBABLE     MINIMUM'"
    "//30X,'PRECONSOLIDATION PRESSURE ..............(LB/IN**2)',3X,F6.1,5X,F6.1"
    "//30X,'VOID RATIO AT PRECONSOLIDATION PRESSURE ..........',3X,F6.3,5X,F6.3"
    "//30X,'OVERCONSOLIDATION RATIO (OCR) ....................',3X,F6.3,5X,F6.3"
    "//30X,'COMPRESSION INDEX (CC) ...........................',3X,F6.3,5X,F6.3"
    "//30X,'PRIMARY COMPRESSION RATIO (CC/(1+V.R. AT SEATING))',3X,F6.3,5X,F6.3)"
)
_SWELL = "(/30X,'SWELL INDEX (CS) .................................',3X,F6.3)"  # the end of 1030
_CASAGRANDE_FAILED = (  # 1034
    "(//5X,'***WARNING*** ANALYTICAL PROCEDURE WITH CASAGRANDE CONSTRUCTION HAS FAILED CHECK DATA')"
)
_TIME_HEADS = (  # 1037
    "(/43X,'SEMI-LOGARITHMIC TIME CONSOLIDATION ANALYSIS'"
    "///21X,'DEGREE OF CONSOLIDATION (U)',5X,'TIME (SEC)',5X,'COEFFICIENT OF CONSOLIDATION',5X,"
    "'PERMEABILITY (FT/YR)'"
    "/11X,'PRESSURE',5X,'(IN PERCENT AXIAL STRAIN)',4X,'AT INFLECTION',12X,'(IN**2/SEC)',13X,"
    "'COMPUTED WITH MAX. CC'"
    "/10X,'(LB/IN**2)',4X,'(U=0)',6X,'(U=100)',7X,'(U=50)',4X,'PT.',6X,'LOG METHOD',4X,'INF.PT. METHOD',"
    "'  LOG METHOD  INF.PT. METHOD'/)"
)
_ROW = "(23X,F6.2,5X,F6.2,8X,F7.0,1X,F7.0,6X,F9.7,5X,F9.7,6X,F9.2,3X,F9.2)"  # 1039
_PRESSURE = "(10X,F7.2)"


def stress_heading(out: Printer, test: Test, settings: Settings, VR1: float) -> None:
    out.write(_SAMPLE, test.sample.SAMP)
    out.write(_SETTINGS, *settings, VR1)


def stress_results(out: Printer, test: Test, cycles: Cycles, stress: Stress) -> None:
    knee = stress.knee
    out.write(_KNEE, *(10.0**X for X in (knee.XILBI1, knee.XILBI2, knee.RADMXG, knee.RADMXA)))
    if stress.averaged:
        out.write(_AVERAGED)
    for k in stress.constructions:
        out.write("(//37X,'RANGES OF PRESSURE - VOID RATIO CONSOLIDATION PARAMETERS')")  # 1027
        if not stress.averaged:  # 1028, 1029
            out.write(f"(38X,'WITH PT. OF MAX. CURVATURE FOUND BY {k.method.upper()} METHOD')")
        past = (k.PRCONP, k.PCMIN, k.VRPCON, k.VRMIN, k.OCR, k.OCRMIN)
        out.write(_PARAMETERS, *past, k.CR, k.CRMIN, k.CRR, k.CRMINR)
        if cycles.rebounds:
            out.write(_SWELL, k.CS)
    if any(k.failed for k in stress.constructions):
        out.write(_CASAGRANDE_FAILED)
    if test.ignored:
        out.write("(/5X,'NOTE MORE THAN 50 LOADS. ALL LOADING CONDITIONS AFTER THE 50TH IGNORED')")  # 1035
    if cycles.NCYCLE > 1:
        out.write("(/5X,'NOTE DEFORMATION ANALYSIS PERFORMED ON 1ST LOADING CYCLE ONLY')")  # 1036


def time_heading(out: Printer, test: Test) -> None:
    out.write(_SAMPLE, test.sample.SAMP)
    out.write(_TIME_HEADS)
    out.write(_PRESSURE, test.loads[0].card.P)


def time_row(out: Printer, P: float, rate: Rate, permeabilities: list[float]) -> None:
    """The results of a load stand above its pressure, between that and the one before."""
    bend, half = rate.inflection, rate.half_way
    if not bend:
        out.write("(27X,'***INFLECTION PT. NOT FOUND*** CHECK DATA')")  # 1040
    elif not half:
        out.write("(27X,'***WARNING*** ANALYSIS HAS FAILED')")  # 1038
    else:
        out.write(
            _ROW, rate.AX0P, bend.AX100P, half.TIME50, bend.TIMINF, half.CV, bend.CVINF, *permeabilities
        )
    out.write(_PRESSURE, P)
