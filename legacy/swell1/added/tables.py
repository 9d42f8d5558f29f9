"""SWELL1's tables of results."""

from ...lytton.added.headlines import HEAVE
from ...tables import Column, Schema

_KEY = (
    Column("PROBLEM", "place of the problem in the deck, from 1"),
    Column("NPROB", "name of the problem"),
    Column("K", "time step"),
    Column("I", "station"),
    Column("X", "distance from station 0", "in"),
    Column("T", "suction", "in"),
    Column("WV", "water content", "%"),
)
START = Schema(
    "start",
    "Each station, and one beyond the last, at the start of each output step",
    (
        *_KEY,
        Column("DTDW", "rate of change of suction with water content", "in/%"),
        Column("P1", "unsaturated permeability", "in/s"),
    ),
)
PROFILE = Schema(
    "profile",
    "Each station at the end of each output step",
    (
        *_KEY,
        Column("TIME", "time since the start of the problem", "s"),
        Column("PF1", "suction as pF"),
        Column("WVI", "water content from which swell is counted", "%"),
        Column("DVERT", "total movement", "in"),
        Column("DUP", "movement of this station's increment", "in"),
    ),
)

SCHEMAS = (START, PROFILE)

HEADLINES = (HEAVE,)
