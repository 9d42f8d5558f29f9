"""The original routines, a station at a time, give what their twins in added/fast give."""

from collections import Counter
from random import Random

import numpy as np
import pytest

import legacy
from legacy.gchpip7 import main
from legacy.gchpip7.added.fast.flow import Flow
from legacy.runner.registry import find
from tests.gchpip7.generate import deck
from tests.lytton.decks import at, heaves, refined, section
from tests.support.decks import outcome
from tests.support.snapshots import assert_same_listing, branch_decks

FIXABLE = find("gchpip7").fixable


@pytest.fixture
def originals(monkeypatch):
    monkeypatch.setenv("SOILDECK_PLAIN", "1")
    monkeypatch.setattr(main, "FAST", None)


def run(cards, **options):
    """The result so far, and why it broke down if it did."""
    try:
        return legacy.run("gchpip7", cards, **options), ""
    except legacy.BreakdownError as error:
        return error.result, str(error)


def difference(first, second):
    """What differs between two runs, in a word or two; nothing if they agree."""
    (one, stopped), (other, also_stopped) = first, second
    if stopped != also_stopped or one.tables.keys() != other.tables.keys():
        return "the end"
    for name, table in one.tables.items():
        if table.rows != other.tables[name].rows:
            return f"the rows of {name}"
        for column in (column for column in table if column != "NPROB"):
            least = 1e-20 if column in ("P11", "P12", "P22") else 1e-10  # below this lies only round-off
            share = 1e-4 if column in ("VSX", "VSY") else 1e-7  # a valve is a small difference of suctions
            if not np.allclose(table[column], other.tables[name][column], rtol=share, atol=least):
                return f"{column} of {name}"
    # The fast routines finish every station before they look for a breakdown, and so may meet more.
    return "" if stopped or one.defects == other.defects else "the defects"


def hangs_on_last_bits(monkeypatch, cards, fast, **options):
    """Whether the fast version parts from itself when T and DTDW move in their twelfth digit at each step."""
    generator, permeability = np.random.default_rng(0), Flow.permeability

    def disturbed(flow):
        for array in (flow._c.T, flow._c.DTDW):
            array *= 1.0 + generator.uniform(-1e-12, 1e-12, array.shape)
        return permeability(flow)

    with monkeypatch.context() as patch:
        patch.setattr(Flow, "permeability", disturbed)
        return any(difference(fast, run(cards, **options)) for _ in range(20))


def compare(monkeypatch, seeds):
    """Counts of the runs, by how they went and by the defects that they met."""
    seen = Counter()
    for seed in seeds:
        random = Random(seed)
        cards = legacy.punch(deck(random))
        for fix in ((), FIXABLE, random.sample(FIXABLE, 2)):
            options = {"fix": fix, "arithmetic": random.choice(["cdc", "cdc", "exact"])}
            monkeypatch.setenv("SOILDECK_PLAIN", "1")
            plain = run(cards, **options)
            monkeypatch.delenv("SOILDECK_PLAIN")
            fast = run(cards, **options)
            if what := difference(fast, plain):
                assert hangs_on_last_bits(monkeypatch, cards, fast, **options), (seed, options, what)
                seen["unsettled"] += 1
            else:
                seen.update(["broke down" if plain[1] else "finished", *plain[0].defects])
    return seen


def test_the_two_agree_on_a_few_generated_decks(monkeypatch):
    seen = compare(monkeypatch, range(25))
    assert seen["finished"] >= 40 and seen["broke down"] and seen["unsettled"] <= 3
    quirks = {"open-end", "false-closure", "cross-terms", "steady-zeroes", "stale-share", "round-trip"}
    assert {*FIXABLE, *quirks, "radius-in-r"} <= seen.keys()


@pytest.mark.slow
def test_the_two_agree_on_many_generated_decks(monkeypatch):
    seen = compare(monkeypatch, range(25, 225))
    assert seen["finished"] >= 350 and seen["unsettled"] <= 30  # of 600


def test_the_two_agree_on_a_finer_mesh(monkeypatch):
    start, held = [at((0, 0), (2, 3), KAT=1, WV1=14, A2=0.1)], [at((0, 3), (2, 3), KASE=1, WV1=0.0)]
    wetted = {2: [at((0, 3), (1, 3), KASE=2, T1=5.0)]}
    cards = section(start, held, wetted, MX=2, MY=3, ITIME=2, HT=3600.0)
    fast = heaves(refined("gchpip7", cards, "mesh", 2))
    monkeypatch.setenv("SOILDECK_PLAIN", "1")
    assert fast["heave"] > 0.1
    assert heaves(refined("gchpip7", cards, "mesh", 2)) == pytest.approx(fast, rel=1e-9)


def test_the_originals_alone_reproduce_the_report(originals):
    assert outcome("gchpip7/wyoming").passed


@pytest.mark.parametrize("cards", branch_decks("gchpip7"), ids=lambda cards: cards.stem)
def test_the_originals_alone_agree_with_a_fortran_build(originals, cards):
    assert_same_listing(cards.with_suffix(".lst"), legacy.run("gchpip7", cards).asa)


def test_the_station_that_breaks_down_still_names_its_defects(monkeypatch):
    whole = ((0, 0), (1, 1))
    cards = [at(*whole, KAT=1, WV1=30)], [at(*whole, KASE=1, WV1=0.0)], {2: [at(*whole, KASE=1, WV1=35)]}
    for plain in ("0", "1"):
        monkeypatch.setenv("SOILDECK_PLAIN", plain)
        result, why = run(section(*cards, MX=1, MY=1, WVF=28.0))
        assert "GULCH's swell at station (0, 0)" in why and "began wetter" in why
        assert "capped-exponent" in result.defects
