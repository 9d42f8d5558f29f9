"""Lost readings, a dial that was reset, and times out of order are warned of at their cards."""

import re
from random import Random

import pytest

import legacy
from tests.con1d.clay import TIMES, deck, load, specimen
from tests.con1d.generated import reading_cards, whole_test, with_dial
from tests.support.decks import punch, sample

CLAY = sample("con1d", "58c29")
LOADS = [1, 5, 10, 20, 40, 80, 20, 5]
SHORT = (4, 600, 86400)


def warned(deck, words="", field="DR1"):
    """The cards that are warned of."""
    text = "\n".join(legacy.run("con1d", deck, iout=4).warnings)
    return [int(card) for card in re.findall(rf"card (\d+), columns [\d-]+, {field}: .*{words}", text)]


@pytest.mark.slow
def test_no_published_or_sound_test_is_warned_of():
    random = Random(13)
    published = [sample("con1d", name) for name in ("58c29", "571446", "expansion", "uplift")]
    assert not warned("".join(published + [whole_test(random)[0] for _ in range(15)]), field=r"\w+")


@pytest.mark.parametrize("LUN", [5, 200])
@pytest.mark.parametrize("lost", [-9.999, 9.999, 0, -0.9999])
@pytest.mark.slow
def test_a_lost_reading_is_found_wherever_it_stands(lost, LUN):
    test = deck(LOADS, times=SHORT, LUN=LUN, CH=1.25)
    for card in reading_cards(test)[::2] + reading_cards(test)[-1:]:
        assert warned(with_dial(test, [card], lambda _: lost)) == [card]


@pytest.mark.parametrize("lost", [-9.999, 0])
def test_a_run_of_lost_readings_is_warned_of_once(lost):
    assert warned(with_dial(CLAY, [15, 16, 17], lambda _: lost)) == [15]


@pytest.mark.parametrize("start", [0, -0.02])
def test_a_dial_may_start_at_zero_or_pass_through_it(start):
    dials = {1: (0, 0, 0), 5: (0, 0.005, 0.01), 10: (0.012, 0.02, 0.025), 20: (0.028, 0.04, 0.05)}
    loads = [load(P, zip(SHORT, (start + dial for dial in moved), strict=True)) for P, moved in dials.items()]
    assert not warned(specimen(loads, DR2=start, DR3=start))


@pytest.mark.parametrize("LUN", [5, 200])
@pytest.mark.parametrize("times", [SHORT, TIMES[:13]], ids=["short", "long"])
@pytest.mark.slow
def test_a_dial_set_back_is_found_wherever_that_was_done(times, LUN):
    test = deck(LOADS, times=times, LUN=LUN, cv=1e-3)
    cards, back = reading_cards(test), 0.08 if LUN < 100 else -0.08
    for n in range(1, len(cards), 1 if times is SHORT else 5):
        assert warned(with_dial(test, cards[n:], back.__add__), "if the dial was reset") == [cards[n]]


@pytest.mark.parametrize(("card", "shift"), [(28, 0.05), (50, 0.05), (50, -0.02), (95, -0.05), (117, -0.05)])
def test_a_jump_in_the_published_test(card, shift):
    assert warned(with_dial(CLAY, [n for n in reading_cards(CLAY) if n >= card], shift.__add__)) == [card]


def test_one_reading_a_load_shows_a_jump_against_the_load_or_out_of_line():
    test = deck(LOADS, times=(86400,), cv=1e-3)
    cards = reading_cards(test)
    assert warned(with_dial(test, cards[4:], (-0.08).__add__)) == [cards[4]]
    assert warned(with_dial(test, cards[2:], (0.1).__add__)) == [cards[2]]


@pytest.mark.parametrize("error", [-0.03, 0.03])
def test_a_stray_reading_is_warned_of_and_not_the_one_after_it(error):
    assert warned(with_dial(CLAY, [34], error.__add__), "on card 33") == [34]


def test_wetting_may_collapse_or_swell_a_specimen():
    for wetted in (1.09, 0.95):
        dials = [(1, 1.0, 1.0), (10, 1.008, 1.01), (10, 1.01, wetted), (20, wetted + 0.005, wetted + 0.02)]
        loads = [load(P, [(4, first), (86400, last)]) for P, first, last in dials]
        assert not warned(specimen(loads, LSAT=3))


def test_a_dial_that_runs_the_wrong_way_is_blamed_on_lun():
    test = punch(CLAY, 2, 14, "  9")
    assert (warned(test, "falls as the specimen compresses", "LUN"), warned(test)) == ([2], [])


@pytest.mark.parametrize("name", ["58c29", "expansion", "uplift"])
def test_times_out_of_order_in_any_load_of_any_test(name):
    cards = sample("con1d", name).splitlines(keepends=True)
    cards[-3], cards[-2] = cards[-2], cards[-3]
    assert warned("".join(cards), "is not after", r"\w+") == [len(cards) - 1]


def test_a_load_that_runs_backward_or_repeats_a_time_is_warned_of_once():
    assert warned(deck(LOADS, times={8: SHORT[::-1]}), "and 1 more", "ELAPSE") == [37]
    assert len(warned(deck(LOADS, times={2: (4, 4, 86400)}), "is not after 4 s", "ELAPSE")) == 1
    assert warned(punch(CLAY, 8, 7, "-4"), "is negative", "ELAPSE") == [8]
