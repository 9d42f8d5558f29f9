"""What both programs print alike. The comments give the original FORMAT numbers."""

from dataclasses import dataclass

from ..fortran.printer import Printer
from ..fortran.record import Record
from .schedule import Schedule
from .soils import Soil

# original: MAIN

PAGE = "('1    ',80X,'I-----TRIM')"  # 11
PROBLEM = "(///'     PROB'/5X,A5,5X,A70)"
INTEGERS = "(16I5)"
ALL_STEPS = "(//'      ALL')"
NO_STEPS = "(//'     NONE')"
_SUCTION_CURVE = (  # 401 and 402
    "(//10X,'CURVE NUMBER           = ',{integer}/10X,'NUM LOCATIONS          = ',{integer}"
    "/10X,'MAXIMUM PF             = ',5X,F5.2/10X,'PF AT INFLECTION       = ',5X,F5.2"
    "/10X,'EXPONENT FOR PF        = ',5X,F5.2/10X,'AIR ENTRY WATER CONT   = ',5X,F5.2"
    "/10X,'DRYING CURVE EXPONENT  = ',5X,F5.2/10X,'ALFA AT 0 WATER CONT   = ',{real}"
    "/10X,'INITIAL POROSITY       = ',{real}/10X,'REFERENCE AV           = ',{real}"
    "/10X,'SATURATION EXPONENT    = ',5X,F5.2/10X,'SOIL UNIT WT PCI       = ',{real}"
    "/10X,'SATURATED WATER CONT.  = ',{real}//)"
)
_SWELL_CURVE = (  # 404
    "({before}10X,'CURVE NUMBER           = ',I5/10X,'INITIAL TOTAL VOLUME   = ',E10.3"
    "/10X,'FINAL TOTAL VOLUME     = ',E10.3/10X,'FINAL WATER CONTENT    = ',E10.3"
    "/10X,'SWELL PRESSURE, PSI    = ',E10.3/10X,'EXPONENT OF P-V CURVE  = ',5X,F5.2"
    "/10X,'SURCHARGE PRESS, PSI   = ',E10.3/10X,'PCT VOL CHG VERTICAL   = ',E10.3"
    "/10X,'SPEC.GRAV.SOLIDS       = ',E10.3//)"
)


@dataclass(frozen=True)
class Spacing:
    """The echo of the tables, which differs between the programs only in its spacing."""

    before_held: str
    before_swell: str
    integer: str
    real: str

    def held(self, out: Printer, *, plus: bool) -> None:
        ending = " PLUS" if plus else ""
        out.write(f"({self.before_held}7X,'USING DATA FROM PREVIOUS PROBLEM{ending}')")  # 905, 906

    def cards(self, out: Printer, held: int, heads: str, format: str, cards: list[Record]) -> None:
        if held:
            self.held(out, plus=bool(cards))
        if cards and heads:
            out.write(heads)
        out.rows(format, [tuple(card.values) for card in cards])

    @property
    def curves(self) -> tuple[str, str]:
        """The FORMATs of a soil's suction curve and of its swell curve."""
        suction = _SUCTION_CURVE.format(integer=self.integer, real=self.real)
        return suction, _SWELL_CURVE.format(before=self.before_swell)

    def soils(self, out: Printer, soils: list[Soil]) -> None:
        suction, swell = self.curves
        for M, s in enumerate(soils, 1):
            out.write(
                suction, M, s.LOC, s.PFM, s.PF1, s.BETA, s.WVA, s.Q, s.ALFO, s.PN, s.AV, s.R, s.GAM, s.WN
            )
            out.write(swell, M, s.VTO, s.VTF, s.WVF, s.PO, s.ENP, s.SRCH, s.PCTUP, s.GAMS)


def echo_heading(out: Printer, banner: str, titles: list[str], problem: Record) -> None:
    # [1020] print the heading
    out.write(PAGE)
    out.write(banner, *titles)
    out.write(PROBLEM, *problem.values)


def echo_schedule(out: Printer, schedule: Schedule) -> None:
    out.write({1: INTEGERS, 2: ALL_STEPS, 3: NO_STEPS}[schedule.KEY], *schedule.listed)
