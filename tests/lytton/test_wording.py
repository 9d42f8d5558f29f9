"""Messages and plots in the user's own terms: of a deck by name, and in SI."""

import re

import pytest

import legacy
from tests.lytton.decks import at, column, section


def wetted(program):
    """A deck that meets most of the warnings and doubts."""
    rough = {"PB": 1e-5, "ITIME": 3}
    if program == "swell1":
        ends = [at(0, KASE=3, DTX1=0.0), at(10, KASE=1, WV1=20)]
        return column([at(0, 10, KAT=1, WV1=14)], ends, {2: [at(10, KASE=1, WV1=40)]}, **rough)
    top = [at((0, 10), (4, 10), KASE=2, T1=-20.0)]
    return section([at((0, 0), (4, 10), KAT=1, WV1=14)], top, {2: top}, ITMAX=2, **rough)


@pytest.mark.parametrize("program", ["swell1", "gchpip7"])
def test_a_deck_by_name_in_si_hears_of_no_card_and_no_inch(program):
    result = legacy.run(program, legacy.unpunch(program, wetted(program)), si=True)
    said = "\n".join([*result.warnings, *map(str, result.doubts)])
    assert result.doubts
    assert len(result.defects) > 2
    assert not re.findall(r"\bcard|\bpunch|\d in\b|\d psi", said)


@pytest.mark.parametrize(("program", "panel"), [("swell1", 2), ("gchpip7", 0)])
def test_plots_are_in_si_when_the_results_are(program, panel):
    inches, metres = (next(legacy.run(program, wetted(program), si=si).figures()) for si in (False, True))
    labels = " ".join(axes.get_xlabel() + axes.get_ylabel() for axes in metres.axes)
    assert "(in)" not in labels
    assert {"Depth (m)", "Heave DVERT (m)"} <= set(re.findall(r"(?:Depth|Heave DVERT) \(m\)", labels))
    before, after = (figure.axes[panel].lines[-1].get_xydata() for figure in (inches, metres))
    assert after == pytest.approx(0.0254 * before)
