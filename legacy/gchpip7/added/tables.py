"""GCHPIP7's tables of results."""

from ...lytton.added import headlines
from ...tables import Column, Schema

_KEY = (
    Column("PROBLEM", "place of the problem in the deck, from 1"),
    Column("NPROB", "name of the problem"),
    Column("K", "time step"),
    Column("TIME", "time since the start of the problem", "s"),
    Column("I", "column of the station"),
    Column("J", "row of the station"),
    Column("X", "distance from column 0", "in"),
    Column("Y", "height above row 0", "in"),
)
_STATE = (Column("T", "suction", "in"), Column("WV", "water content", "%"))

START = Schema(
    "start",
    "Each station, with one column and one row beyond the last, at the start of each output step",
    (
        *_KEY,
        *_STATE,
        Column("DTDW", "rate of change of suction with water content", "in/%"),
        Column("P11", "unsaturated permeability in x", "in/s"),
        Column("P12", "cross term of the permeability", "in/s"),
        Column("P22", "unsaturated permeability in y", "in/s"),
    ),
)
ITERATIONS = Schema(
    "iterations",
    "The four monitor stations after each iteration of each output step, the closing one included",
    (
        *_KEY,
        Column("IT", "iteration"),
        Column("KOUNT", "number of stations not closed"),
        Column("TX", "trial suction from the x-pipes", "in"),
        Column("TY", "trial suction from the y-pipes", "in"),
    ),
)
FIELD = Schema(
    "field",
    "Each station at the end of each output step",
    (
        *_KEY,
        *_STATE,
        Column("PF1", "suction as pF"),
        Column("VSX", "last setting of the x-valve"),
        Column("VSY", "last setting of the y-valve"),
        Column("WVI", "water content from which swell is counted", "%"),
    ),
)
HEAVE = Schema(
    "heave",
    "The top five rows at the end of each output step",
    (*_KEY, Column("DVERT", "vertical movement", "in")),
)
STRESS = Schema(
    "stress",
    "With KTAPE, each station at the end of each output step",
    (*_KEY, Column("AT", "equivalent stress release", "psi")),
)

SCHEMAS = (START, ITERATIONS, FIELD, HEAVE, STRESS)

HEADLINES = (headlines.HEAVE, headlines.MEAN_HEAVE, headlines.DIFFERENTIAL_HEAVE)
