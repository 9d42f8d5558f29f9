import pytest

import legacy
from tests.support.decks import branch, punch, refusal, sample, warnings

WYOMING = sample("gchpip7", "wyoming")
STACKED = branch("gchpip7", "stacked")


@pytest.mark.parametrize(
    ("card", "column", "text", "message"),
    [
        (4, 5, "1", "KEEP2: the first problem has no previous table"),
        (4, 65, "2", "card 5, columns 41-50, RO: must be above 0 for a cylinder"),
        (4, 70, "3", "KLH: 3 is out of range"),
        (5, 1, "9999999999", "MX: this asks for 10,000,000,000 nodes"),
        (5, 11, "9999999999", "ITIME: this asks for"),
        (5, 31, "       0.0", "HY: 0 is out of range"),
        (6, 4, "40", "IM1: station 40 is off the mesh"),
        (7, 5, "3", "IN1: 3 is out of range"),
        (8, 14, "20", "Table 3 gives station (21, 0) and 123 more no permeability"),
        (8, 19, "32", "JN2: station 32 is off the mesh"),
        (11, 19, "29", "Table 4 gives station (0, 30) and 24 more no soil"),
        (11, 25, "2", "KAT: there is no soil 2"),
        (12, 9, "31", "JN2: the stations are out of order"),
        (12, 19, "31", "JN2: station 31 is beyond the last, and has no soil"),
        (12, 31, "     -13.0", "WV1: this brings a water content to -13 %"),
        (33, 31, "     -20.0", "WV1: this brings a water content to -6.3 %"),
        (33, 25, "5", "H1: must be above 0 when KASE is 5"),
        (33, 25, "6", "KASE: 6 is out of range"),
        (37, 4, "-1", "IX: -1 is out of range"),
    ],
)
def test_refused(card, column, text, message):
    assert message in refusal("gchpip7", punch(WYOMING, card, column, text))


def test_table_9_replaces_so_its_water_content_must_be_positive():
    assert "Table 9 replaces" in refusal("gchpip7", branch("gchpip7", "every_kase").replace(" 41.", "  0."))


def test_table_4_cannot_be_held_alone():
    assert "[held-soils]" in refusal("gchpip7", punch(STACKED, 31, 10, "0"))


def test_a_held_table_6_must_reach_a_larger_mesh():
    deck = legacy.unpunch("gchpip7", STACKED)
    first = deck["problem"][0]
    wider = {name: [first[name][0] | {"IN2": last}] for name, last in (("table3", 7), ("locations", 6))}
    deck["problem"][1:] = [first | wider | {"MX": 6, "KEEP6": 1, "table6": []}]
    assert "held Table 6 does not reach station (5, 0)" in refusal("gchpip7", deck)


@pytest.mark.parametrize(
    ("card", "column", "text", "message"),
    [
        (8, 15, "2", "Table 3 should reach column 3 and row 5"),
        (5, 14, " 0", "ITMAX: defect [zero-count]: a count of 0 is read as 1"),
        (12, 20, "2", "station (1, 3) no initial condition"),
    ],
)
def test_warned(card, column, text, message):
    assert message in warnings("gchpip7", punch(STACKED, card, column, text))
