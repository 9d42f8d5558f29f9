"""Gavlick (1983), Appendices B and D: CONPLOT's own frames."""

from matplotlib.figure import Figure

from ...runner.registry import DECKS
from .drawing import Figures, published


def figures() -> Figures:
    stress, times, loading, unloading, cover = _frames("58c29")
    yield "Appendix B, cover sheet", cover
    yield "Appendix B, loading", loading
    yield "Appendix B, unloading", unloading
    yield "Appendix B, stress analysis", stress
    yield "Appendix B, time analysis", times
    stress, times, loading, unloading, cover = _frames("571446")
    yield "Figure A-18", cover
    yield "Figure A-19", list(published("con1d", "571446", iout=0).figures())[-1]
    yield "Figure A-20", loading
    yield "Figure A-21", unloading
    yield "Figure A-22", stress
    yield "Figure A-23", times
    yield "Figure A-31", _frames("expansion")[0]
    yield "Figure A-39", _frames("uplift")[0]


def _frames(deck: str) -> list[Figure]:
    return list(published("con1d", deck, control=DECKS / "con1d" / f"{deck}.ctl").figures())
