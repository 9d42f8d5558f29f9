"""CON1D's tables of results, and filling them."""

import math

from ...engine.headlines import Headline
from ...engine.job import Job
from ...tables import Column, Schema
from ..common import EXPANSION, UPLIFT, Test
from ..cycles import Curve
from ..reduction import Reduction, Stage
from ..stress import Construction, Stress
from ..time_curve import Rate

_TEST = (Column("TEST", "place of the test in the deck, from 1"), Column("SAMP", "sample number"))
_LOAD = (*_TEST, Column("J", "number of the load, from 1"), Column("P", "pressure", "psi"))

SPECIMENS = Schema(
    "specimens",
    "Each test",
    (
        *_TEST,
        Column("NSP", "specimen number"),
        Column("ITDW", "source of the dry weight: 1 initial moisture, 2 final weights"),
        Column("TDW", "dry weight", "g"),
        Column("HI", "initial height", "in"),
        Column("VRI", "initial void ratio"),
        Column("DDI", "initial dry density", "lb/ft3"),
        Column("WI", "initial water content", "%"),
        Column("DSI", "initial degree of saturation", "%"),
        Column("WF", "final water content", "%"),
        Column("PMAX", "greatest pressure: in an uplift test, the uplift pressure", "psi"),
        Column("AMIN", "least axial strain: in an expansion test, the expansion", "%"),
        Column("REB", "rebound, as a share of the greatest strain; missing if nothing compresses", "%"),
    ),
)
LOADS = Schema(
    "loads",
    "The specimen at the end of each load",
    (
        *_LOAD,
        Column("H", "height", "in"),
        Column("VR", "void ratio"),
        Column("DD", "dry density", "lb/ft3"),
        Column("W", "water content", "%"),
        Column("SAT", "degree of saturation", "%"),
        Column("CONM", "axial strain", "%"),
    ),
)
READINGS = Schema(
    "readings",
    "Each dial reading",
    (
        *_LOAD,
        Column("ELAPSE", "time since the load was put on", "s"),
        Column("DR1", "dial reading", "in"),
        Column("CONSOL", "axial strain", "%"),
    ),
)
_CONSTRUCTED = (
    Column("PINSTU", "effective overburden pressure; PRCONP if the specimen is remolded", "psi"),
    Column("PRCONP", "preconsolidation pressure", "psi"),
    Column("PCMIN", "minimum preconsolidation pressure", "psi"),
    Column("VRPCON", "void ratio at the preconsolidation pressure"),
    Column("VRMIN", "void ratio at the minimum preconsolidation pressure"),
    Column("OCR", "overconsolidation ratio"),
    Column("OCRMIN", "minimum overconsolidation ratio"),
    Column("CR", "compression index in the field"),
    Column("CRMIN", "minimum compression index, the slope of the laboratory's virgin line"),
    Column("CRR", "compression ratio"),
    Column("CRMINR", "minimum compression ratio"),
    Column("CS", "swell index; missing with no unloading"),
)
STRESS = Schema(
    "stress",
    "Each construction on the e-log p curve. If it failed, what depends on it is missing",
    (
        *_TEST,
        Column("METHOD", "how the point of greatest curvature was found: analytical, geometrical or average"),
        Column("XMXCV", "pressure at the point of greatest curvature", "psi"),
        *_CONSTRUCTED,
    ),
)
TIME = Schema(
    "time",
    "Each fitted time curve. If its construction failed, the values after AX0P are missing",
    (
        *_LOAD,
        Column("NDEG", "degree of the curve; 0 for the smooth one"),
        Column("AX0P", "axial strain at U = 0", "%"),
        Column("AX100P", "axial strain at U = 100 %", "%"),
        Column("TIME50", "time at U = 50 %", "s"),
        Column("TIMINF", "time at the inflection point", "s"),
        Column("CV", "coefficient of consolidation by the log-time method", "in2/s"),
        Column("CVINF", "coefficient of consolidation by the inflection-point method", "in2/s"),
        Column("PERM1", "permeability from CV", "ft/yr"),
        Column("PERM2", "permeability from CVINF", "ft/yr"),
    ),
)

SCHEMAS = (SPECIMENS, LOADS, READINGS, STRESS, TIME)

PRECONSOLIDATION = Headline(
    "preconsolidation", "probable preconsolidation pressure; the greater of two", "psi"
)
CC = Headline("cc", "compression index in the field, by Schmertmann's method")
CC_UNCORRECTED = Headline("cc_uncorrected", "compression index as a laboratory reports it, uncorrected")
CS = Headline("cs", "swell index, from the unloading and any reloading")
CV = Headline("cv", "coefficient of consolidation by the log-time method", "in2/s")
SWELL = Headline("expansion", "greatest swell of an expansion test, which is printed as negative", "%")
UPLIFT_PRESSURE = Headline("uplift", "greatest pressure of an uplift test", "psi")
HEADLINES = (PRECONSOLIDATION, CC, CC_UNCORRECTED, CS, CV, SWELL, UPLIFT_PRESSURE)

_WITHOUT_PRECON = ("CRMIN", "CRMINR", "CS")  # what stands if Casagrande's construction fails


def _key(test: Test) -> dict[str, int | str]:
    return {"TEST": test.number, "SAMP": test.sample.SAMP.strip()}


def _part(test: Test) -> int:
    """What tells a test's headlines from those of the first."""
    return test.number if test.number > 1 else 0


def compressed(r: Reduction) -> bool:
    """Whether any strain is above 0, without which REB means nothing."""
    return max(map(max, r.CONSOL)) > 0


def add_reduction(job: Job, test: Test, r: Reduction) -> None:
    if test.ITYPE == EXPANSION:
        job.headline(SWELL, 0.0 - r.AMIN, _part(test))
    if test.ITYPE == UPLIFT:
        job.headline(UPLIFT_PRESSURE, r.top.P, _part(test))
    key, (TDW, WI, WF, _, VRI) = _key(test), r.solids
    initial = {"TDW": TDW, "HI": r.HI, "VRI": VRI, "DDI": r.DDI, "WI": WI, "DSI": r.DSI}
    final = {"WF": WF, "PMAX": r.top.P, "AMIN": r.AMIN, "REB": r.REB if compressed(r) else math.nan}
    job.add(SPECIMENS, **key, NSP=test.sample.NSP.strip(), ITDW=test.ITDW, **initial, **final)
    columns = dict(zip(Stage._fields, zip(*r.stages, strict=True), strict=True))
    job.add(LOADS, **key, J=range(1, len(r.stages) + 1), **columns)
    for J, (load, CONSOL) in enumerate(zip(test.loads, r.CONSOL, strict=True), 1):
        ELAPSE, DR1 = zip(*(card.values for card in load.readings), strict=True)
        job.add(READINGS, **key, J=J, P=load.card.P, ELAPSE=ELAPSE, DR1=DR1, CONSOL=CONSOL)


def headline_construction(stress: Stress) -> Construction | None:
    """That with the greater preconsolidation pressure, of those that have not failed."""
    return max((k for k in stress.constructions if not k.failed), key=lambda k: k.PRECON, default=None)


def add_stress(job: Job, test: Test, stress: Stress) -> None:
    for k in stress.constructions:
        values = {column.name: getattr(k, column.name) for column in _CONSTRUCTED}
        if k.failed:
            given = () if test.ISPTY == 2 else ("PINSTU",)
            values |= dict.fromkeys(values.keys() - {*given, *_WITHOUT_PRECON}, math.nan)
        job.add(STRESS, **_key(test), METHOD=k.method, XMXCV=10.0**k.RX, **values)
    if best := headline_construction(stress):
        job.headline(PRECONSOLIDATION, best.PRCONP, _part(test))
        job.headline(CC, best.CR, _part(test))
    job.headline(CC_UNCORRECTED, stress.chosen.CRMIN, _part(test))
    job.headline(CS, stress.chosen.CS, _part(test))


def add_time(job: Job, test: Test, load: Curve, rate: Rate, permeabilities: list[float]) -> None:
    found = dict.fromkeys(("AX100P", "TIMINF", "CVINF", "TIME50", "CV", "PERM1", "PERM2"), math.nan)
    if rate.cv:
        found |= {name: getattr(rate.inflection, name) for name in ("AX100P", "TIMINF", "CVINF")}
        found |= {name: getattr(rate.half_way, name) for name in ("TIME50", "CV")}
        found |= zip(("PERM1", "PERM2"), permeabilities, strict=False)
    job.add(TIME, **_key(test), J=load.J, P=load.P, NDEG=rate.NDEG, AX0P=rate.AX0P, **found)
    job.headline(CV, found["CV"], _part(test), f"{load.P:g} psi")
