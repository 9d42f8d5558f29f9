"""What the engine is told of the units of a PCDDF deck."""

from ...engine.units import UnitClues
from ..deck import Deck
from .unit_systems import system


def _why_unknown(kind: str, GW: float, TPM: float) -> str:
    if kind == "time":
        return f"TPM = {TPM:g} is not the length of a month in a usual unit, such as 30 for days"
    return f"GW = {GW:g} is not the weight of water in just one usual system, such as 62.4 or 9.81"


CLUES = UnitClues[Deck](("GW", "TPM"), lambda deck: (deck.start.GW, deck.start.TPM), system, _why_unknown)
