"""The printout of the data reduction. The comments give the original FORMAT numbers."""

from bisect import bisect_right

from ..fortran.faults import visible
from ..fortran.printer import Printer
from .common import EXPANSION, UPLIFT, Test
from .reduction import Reduction

NEW_PAGE = "('1')"  # 1000
_TENS = "(19X,'1',9X,'2',9X,'3',9X,'4',9X,'5',9X,'6',9X,'7')"  # 6030
_UNITS = "(10X,8('1234567890'))"  # 6040

_TITLES = (  # 710, 720, 730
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
_PHASE_HEADS = (  # 1016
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
_BASIS = {1: f"(/16X,{_USES.format('INITIAL MOISTURE')})", 2: f"(/19X,{_USES.format('FINAL WEIGHTS')})"}
_NO_AIR = (  # 1032
    "(/23X,'THE HEIGHT OF THE ENTRAPPED AIR IN THE SPECIMEN WAS SET TO ZERO IN THE ABOVE ANALYSIS.'"
    "/28X,'THE DEGREE OF SATURATION AT THE MAX PRESSURE BEFORE ZEROING WAS',F6.1,' %')"
)
COMPLETE = "(////25X,'CONSOLIDATION DATA REDUCTION COMPLETE'/30X,'PROGRAM STOPS')"  # 2055
EXPANSIVE = (  # 2060
    "(//30X,'****EXPANSIVE SPECIMEN**** CLASSICAL DEFORMATION ANALYSIS INVALID.'/57X,'PROGRAM STOPS')"
)


def data_file(out: Printer, images: list[str]) -> None:
    """The numbered copy of the deck, 56 cards to a page. A full last page is followed by an empty one."""
    for first in range(0, len(images) + 1, 56):
        for format in (NEW_PAGE, _TENS, _UNITS):
            out.write(format)
        for J, text in enumerate(images[first : first + 56], first + 1):
            out.write("(1X,I4,5X,A80,1X,I4)", J, visible(text), J)  # 6020
            if J - first == 29:
                out.write(_UNITS)
        out.write(_UNITS)


def reduction(out: Printer, test: Test, r: Reduction, IOUT: int) -> None:
    LINECT = 16  # lines used on the page
    if IOUT <= 3:
        _heading(out, test)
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
    s, a = test.sample, test.apparatus
    out.write("('1'//54X,'BUREAU OF RECLAMATION'/55X,'GEOTECHNICAL BRANCH')")  # 700
    out.write(_TITLES[test.ITYPE])
    out.write(_SPECIMEN, s.SAMP, s.NSP, test.SPTYPE, a.DATEP, test.seating.DATEO, s.SPG, a.CD, a.CH)
    out.write(_MACHINES[bisect_right((100, 500, 600), a.LUN)], a.LUN)


def _phases(out: Printer, test: Test, r: Reduction) -> None:
    out.write(_PHASE_HEADS)
    out.rows("(29X,F9.2,F9.4,F10.4,F10.1,F9.1,F12.1,F11.2)", r.stages)  # 1017
    out.write(_EXTREMES, r.DDI, r.top.DD, r.solids.WI, r.CMLM, r.DSI, r.DSML, r.DSIP, r.DSML2)
    out.write("(/57X,'REBOUND =',F7.2,' %')", r.REB)  # 1019
    columns = [(s.TDW, s.WI, s.WF, s.VRI, r.top.H / s.HO - 1.0) for s in (r.by_moisture, r.by_weights)]
    out.write(_COMPARISON, *(value for row in zip(*columns, strict=True) for value in row))
    out.write(_BASIS[test.ITDW])  # 1021, 1022
    if r.oversaturation is not None:
        out.write(_NO_AIR, r.oversaturation)
    if test.ITYPE == UPLIFT:
        out.write("(/45X,'MAXIMUM UPLIFT PRESSURE =',F6.2,' LB/IN**2')", r.top.P)  # 740
    if test.ITYPE == EXPANSION:
        out.write("(//45X,'MAXIMUM VERTICAL EXPANSION =',F7.4,' %')", r.AMIN)  # 750


def no_plots(out: Printer, test: Test) -> None:
    if test.unlabelled:
        why = "MISSING INPUT DATA" + (" AND TO MANY LOADS" if test.ignored else "")
    else:
        why = "MORE THAN 50 LOADS"
    out.write(f"(//25X,'***ANY CALLS TO PLOT HAVE BEEN TERMINATED.***'/28X,'{why}')")  # 1041 to 1043
