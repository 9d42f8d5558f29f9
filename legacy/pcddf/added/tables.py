"""PCDDF's tables of results. Their units are the deck's own."""

from ...engine.headlines import Headline
from ...tables import Column, Schema
from ..cards import LENGTH, STRESS, TIME

_TIME = Column("TIME", "time since the first lift was placed", TIME)
_KEY = (Column("K", "number of the print time; that before this run's first is its starting state"), _TIME)
_SETT1 = Column("SETT1", "settlement of the foundation", LENGTH)
_ELEV = Column("ELEV", "elevation of the surface", LENGTH)

TOTALS = Schema(
    "totals",
    "The whole deposit at the start and at each print time",
    (
        *_KEY,
        Column("ND", "nodes in the fill"),
        Column("NDT", "nodes up to the underside of the crust"),
        Column("SETT", "settlement of the fill", LENGTH),
        Column("SETC", "settlement of the fill due to consolidation", LENGTH),
        Column("SETD", "settlement of the fill due to desiccation", LENGTH),
        Column("SFIN", "final settlement of the fill, without drying", LENGTH),
        Column("UCON", "degree of consolidation, SETT / SFIN"),
        Column("DUDZ21", "gradient of excess pressure at the bottom of the fill", "stress/length"),
        _SETT1,
        Column("SFIN1", "final settlement of the foundation", LENGTH),
        Column("UCON1", "degree of consolidation of the foundation"),
        Column("DUDZ11", "gradient of excess pressure at the bottom of the foundation", "stress/length"),
        _ELEV,
    ),
)
NODE = (
    Column("A", "height above the bottom of the layer, as placed", LENGTH),
    Column("XI", "present height above the bottom of the layer", LENGTH),
    Column("Z", "height of the solids below", LENGTH),
    Column("E1", "initial void ratio"),
    Column("E", "void ratio"),
    Column("EFIN", "final void ratio under the present load"),
    Column("TOTSTR", "total stress", STRESS),
    Column("EFFSTR", "effective stress", STRESS),
    Column("UW", "pore pressure", STRESS),
    Column("U0", "static pore pressure", STRESS),
    Column("U", "excess pore pressure", STRESS),
)
PROFILE = Schema(
    "profile",
    "Each node at the start and at each print time, whatever NPT and NSC leave out of the listing",
    (
        *_KEY,
        Column("LAYER", "foundation or fill"),
        Column("I", "node, from 1 at the bottom of the layer"),
        *NODE,
    ),
)
SURFACE = Schema(
    "surface",
    "The surface at each print and lift, and at up to 250 times between; sampling it changes no result",
    (_TIME, Column("XI", "height of the fill", LENGTH), _SETT1, _ELEV),
)

SCHEMAS = (TOTALS, PROFILE, SURFACE)

SETTLEMENT = Headline("settlement", "settlement of the fill; settlement[foundation] is the ground's", LENGTH)
ELEVATION = Headline("elevation", "elevation of the surface", LENGTH)
HEADLINES = (SETTLEMENT, ELEVATION)
