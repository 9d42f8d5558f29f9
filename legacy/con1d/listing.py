"""The printout. The number beside a FORMAT is its label in the listing."""

from bisect import bisect_right

from ..fortran.faults import visible
from ..fortran.printer import Printer
from .common import EXPANSION, UPLIFT, Test
from .cycles import Cycles
from .reduction import Reduction
from .stress import Settings, Stress
from .time_curve import Rate

# original: MAIN

NEW_PAGE = "('1')"  # 1000
_TENS = "(19X,'1',9X,'2',9X,'3',9X,'4',9X,'5',9X,'6',9X,'7')"  # 6030
_UNITS = "(10X,8('1234567890'))"  # 6040
CARD = "(1X,I4,5X,A80,1X,I4)"  # 6020
BUREAU = "('1'//54X,'BUREAU OF RECLAMATION'/55X,'GEOTECHNICAL BRANCH')"  # 700

TITLES = (  # 710, 720, 730
    "(48X,'ONE-DIMENIONAL CONSOLIDATION TEST')",
    "(47X,'ONE-DIMENSIONAL UPLIFT PRESSURE TEST')",
    "(50X,'ONE-DIMENSIONAL EXPANSION TEST')",
)
_SPECIMEN = (  # 1008
    "(//30X,' SAMPLE NO',1X,A10,5X,'SPECIMEN NO ',A4,5X,'SPECIMEN TYPE  ',A11"
    "//30X,' DATE PLACED ',A8,4X,'DATE REMOVED ',A8,3X,'SPECIFIC GRAVITY',F5.2"
    "//32X,' SPECIMEN DIAMETER =',F5.2,1X,'IN.',12X,'SPECIMEN HEIGHT =',F5.2,' IN.'//)"
)
_MACHINES = (  # 1009 to 1012
    "(52X,'TEST PERFORMED IN SCALE NO. ',I4)",
    "(50X,'TEST PERFORMED IN CONBEL NO. ',I4)",
    "(50X,'TEST PERFORMED IN ANEUS NO. ',I4)",
    "(48X,'TEST PERFORMED IN LEVERMATIC NO. ',I4)",
)
_LOAD = (  # 1013
    "(//33X,'PRESSURE =',F7.2,' LB/IN**2',6X,'AXIAL STRAIN =',F7.3,' %'"
    "/30X,'DRY DENSITY =',F7.1,' LB/FT**3',8X,'VOID RATIO =',F7.4"
    "//40X,'TIME IN SEC.',10X,'STRAIN IN (%)')"
)
PHASE_HEADS = (  # 1016
    "(///51X,'VOID',8X,'DRY',5X,'WATER',4X,'DEGREE OF',5X,'AXIAL'"
    "/31X,'PRESSURE',2X,'HEIGHT',4X,'RATIO',5X,'DENSITY',2X,'CONTENT',3X,'SATURATION',4X,'STRAIN'"
    "/30X,'(LB/IN**2)  (IN.)',12X,'(LB/FT**3)(PERCENT)',3X,'(PERCENT)',2X,'(PERCENT)')"
)
_EXTREMES = (  # 1018
    "(/68X,'INITIAL',4X,'MAX PRESSURE'//42X,'DRY DENSITY',15X,F7.1,5X,F8.1"
    "//42X,'MOISTURE CONTENT',10X,F7.1,5X,F8.1//42X,'DEGREE OF SATURATION',6X,F7.1,5X,F8.1"
    "//42X,'DEGREE OF SATURATION CK',3X,F7.1,5X,F8.1)"
)
_COMPARISON = (  # 1020
    "(//35X,'COMPARISON OF PHASE RELATIONS CALCULATED FROM DIFFERENT INPUTS'"
    "/70X,'INITIAL       FINAL'/70X,'MOISTURE     WEIGHTS'//40X,'TOTAL DRY WEIGHT(GMS)',1X,2F13.1"
    "//40X,'INITIAL WATER CONTENT(%)',2X,F9.1,F13.1//40X,'FINAL WATER CONTENT(%)',2F13.1"
    "//40X,'INITIAL VOID RATIO',4X,2F13.4//40X,'MAX. PRES. VOID RATIO',1X,2F13.4)"
)
_USES = "'***THE ABOVE ANALYSIS USES THE INPUT {} IN THE PHASE RELATIONSHIP CALCULATIONS***'"
BASIS = {1: f"(/16X,{_USES.format('INITIAL MOISTURE')})", 2: f"(/19X,{_USES.format('FINAL WEIGHTS')})"}
_NO_AIR = (  # 1032
    "(/23X,'THE HEIGHT OF THE ENTRAPPED AIR IN THE SPECIMEN WAS SET TO ZERO IN THE ABOVE ANALYSIS.'"
    "/28X,'THE DEGREE OF SATURATION AT THE MAX PRESSURE BEFORE ZEROING WAS',F6.1,' %')"
)
COMPLETE = "(////25X,'CONSOLIDATION DATA REDUCTION COMPLETE'/30X,'PROGRAM STOPS')"  # 2055
EXPANSIVE = (  # 2060
    "(//30X,'****EXPANSIVE SPECIMEN**** CLASSICAL DEFORMATION ANALYSIS INVALID.'/57X,'PROGRAM STOPS')"
)

PIVOT = "(25X,'PIVOT ELEMENT TO SMALL AND MATRIX MANIPULATION BREAKS DOWN')"  # 100 in LSQFT

SAMPLE = "('1'////5X,'SAMPLE NO ',A10)"  # 2050
_RANGE = "' LB/IN**2',5X,F7.1,' LB/IN**2'"
SETTINGS = (  # 1023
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
TIME_HEADS = (  # 1037
    "(/43X,'SEMI-LOGARITHMIC TIME CONSOLIDATION ANALYSIS'"
    "///21X,'DEGREE OF CONSOLIDATION (U)',5X,'TIME (SEC)',5X,'COEFFICIENT OF CONSOLIDATION',5X,"
    "'PERMEABILITY (FT/YR)'"
    "/11X,'PRESSURE',5X,'(IN PERCENT AXIAL STRAIN)',4X,'AT INFLECTION',12X,'(IN**2/SEC)',13X,"
    "'COMPUTED WITH MAX. CC'"
    "/10X,'(LB/IN**2)',4X,'(U=0)',6X,'(U=100)',7X,'(U=50)',4X,'PT.',6X,'LOG METHOD',4X,'INF.PT. METHOD',"
    "'  LOG METHOD  INF.PT. METHOD'/)"
)
_ROW = "(23X,F6.2,5X,F6.2,8X,F7.0,1X,F7.0,6X,F9.7,5X,F9.7,6X,F9.2,3X,F9.2)"  # 1039
PRESSURE = "(10X,F7.2)"


def data_file(out: Printer, images: list[str]) -> None:
    """The numbered copy of the deck, 56 cards to a page. A full last page is followed by an empty one."""
    # [50-67] labels 6001 to 6005: print the copy of the deck
    for first in range(0, len(images) + 1, 56):
        for format in (NEW_PAGE, _TENS, _UNITS):
            out.write(format)
        for J, text in enumerate(images[first : first + 56], first + 1):
            out.write(CARD, J, visible(text), J)
            if J - first == 29:
                out.write(_UNITS)
        out.write(_UNITS)


def reduction(out: Printer, test: Test, r: Reduction, IOUT: int) -> None:
    LINECT = 16  # lines used on the page
    if IOUT <= 3:
        _heading(out, test)
        # [241-250] print the strains under each load
        for load, stage, CONSOL in zip(test.loads, r.stages, r.CONSOL, strict=True):
            if 60 - LINECT < 6 + len(CONSOL):
                out.write(NEW_PAGE)
                LINECT = 0
            LINECT += 6 + len(CONSOL)
            out.write(_LOAD, stage.P, stage.CONM, stage.DD, stage.VR)
            times = (card.ELAPSE for card in load.readings)
            out.rows("(42X,F10.0,15X,F8.3)", zip(times, CONSOL, strict=True))  # 1014
    if IOUT <= 4:
        if 60 - LINECT < len(test.loads) + 36:
            out.write(NEW_PAGE)
        if IOUT == 4:
            out.write("('1'/5X,'SAMPLE NO. ',A10/5X,'SPEC. NO. ',A4)", test.sample.SAMP, test.sample.NSP)
        _phases(out, test, r)


def _heading(out: Printer, test: Test) -> None:
    # [135-142] print the heading
    s, a = test.sample, test.apparatus
    out.write(BUREAU)
    out.write(TITLES[test.ITYPE])
    out.write(_SPECIMEN, s.SAMP, s.NSP, test.SPTYPE, a.DATEP, test.seating.DATEO, s.SPG, a.CD, a.CH)
    out.write(_MACHINES[bisect_right((100, 500, 600), a.LUN)], a.LUN)


def _phases(out: Printer, test: Test, r: Reduction) -> None:
    # [335-349] print the phase relations
    out.write(PHASE_HEADS)
    out.rows("(29X,F9.2,F9.4,F10.4,F10.1,F9.1,F12.1,F11.2)", r.stages)  # 1017
    out.write(_EXTREMES, r.DDI, r.top.DD, r.solids.WI, r.CMLM, r.DSI, r.DSML, r.DSIP, r.DSML2)
    out.write("(/57X,'REBOUND =',F7.2,' %')", r.REB)  # 1019
    columns = [(s.TDW, s.WI, s.WF, s.VRI, r.top.H / s.HO - 1.0) for s in (r.by_moisture, r.by_weights)]
    out.write(_COMPARISON, *(value for row in zip(*columns, strict=True) for value in row))
    out.write(BASIS[test.ITDW])  # 1021, 1022
    if r.oversaturation is not None:
        out.write(_NO_AIR, r.oversaturation)
    if test.ITYPE == UPLIFT:
        out.write("(/45X,'MAXIMUM UPLIFT PRESSURE =',F6.2,' LB/IN**2')", r.top.P)  # 740
    if test.ITYPE == EXPANSION:
        out.write("(//45X,'MAXIMUM VERTICAL EXPANSION =',F7.4,' %')", r.AMIN)  # 750


def stress_heading(out: Printer, test: Test, settings: Settings, VR1: float) -> None:
    out.write(SAMPLE, test.sample.SAMP)
    # [385-386] print the bounds and the degree
    out.write(SETTINGS, *settings, VR1)


def stress_results(out: Printer, test: Test, cycles: Cycles, stress: Stress) -> None:
    # [621-676] print the points of greatest curvature
    knee = stress.knee
    out.write(_KNEE, *(10.0**X for X in (knee.XILBI1, knee.XILBI2, knee.RADMXG, knee.RADMXA)))
    if stress.averaged:
        out.write(_AVERAGED)
    # [751-773] print each construction, and the notes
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
    out.write(SAMPLE, test.sample.SAMP)
    # [782] print the heading of the time analysis
    out.write(TIME_HEADS)
    out.write(PRESSURE, test.loads[0].card.P)


def time_row(out: Printer, P: float, rate: Rate, permeabilities: list[float]) -> None:
    """The results of a load stand above its pressure, between that and the one before."""
    # [892-962] print the row of a load, or why it has none
    bend, half = rate.inflection, rate.half_way
    if not bend:
        out.write("(27X,'***INFLECTION PT. NOT FOUND*** CHECK DATA')")  # 1040
    elif not half:
        out.write("(27X,'***WARNING*** ANALYSIS HAS FAILED')")  # 1038
    else:
        out.write(
            _ROW, rate.AX0P, bend.AX100P, half.TIME50, bend.TIMINF, half.CV, bend.CVINF, *permeabilities
        )
    out.write(PRESSURE, P)


def no_plots(out: Printer, test: Test) -> None:
    # [972-982] print why nothing is plotted
    if test.unlabelled:
        why = "MISSING INPUT DATA" + (" AND TO MANY LOADS" if test.ignored else "")
    else:
        why = "MORE THAN 50 LOADS"
    out.write(f"(//25X,'***ANY CALLS TO PLOT HAVE BEEN TERMINATED.***'/28X,'{why}')")  # 1041 to 1043
