"""A specimen's value in a wrong unit, or with its point in the wrong place, is warned of."""

import pytest

from tests.laboratory.files import told


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"height": "20 in"}, "height: 20 in is implausible"),
        ({"diameter": "750 mm"}, "a void ratio of 209, which is implausible"),
        ({"specific_gravity": 27}, "specific_gravity: 27 is implausible"),
        ({"mass": "0.1599 g"}, "a void ratio of 2.1e+03, which is implausible"),
        ({"water_content": "0.407 %"}, "a saturation of 2.2"),
        (
            {"final_water_content": "248 %"},
            "final_water_content: with the masses and the ring's size it gives",
        ),
        ({"final_water_content": "0.248 %"}, "a final saturation of 0.9"),
        ({"overburden": "80 MPa"}, "is implausible, being above the top load"),
        ({"overburden": "80 Pa"}, "is implausible, being under 1/2000 of the top load"),
    ],
)
def test_an_implausible_value_is_warned_of(deck, keys, words):
    assert words in told(deck(**keys))


def test_a_peat_and_a_dry_till_are_plausible(deck):
    readings = "p (kPa),s (mm)\n50,0.11\n100,0.22\n200,0.33\n"
    peat = {"specific_gravity": 1.5, "mass": "89 g", "water_content": "900 %", "final_water_content": "870 %"}
    till = {"mass": "195 g", "water_content": "2 %", "final_water_content": "8 %"}
    assert "implausible" not in told(deck(readings, **peat)) + told(deck(readings, **till))
