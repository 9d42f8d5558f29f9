"""The headline results, and the finer decks that the audit compares them with."""

import pytest

import legacy
from tests.lytton.decks import DAY, at, column, heaves, refined, section
from tests.support.decks import branch, sample

DRY = [at(0, 10, KAT=1, WV1=14)]
HELD = [at(0, KASE=1, WV1=14), at(10, KASE=1, WV1=14)]
WET = {2: [at(10, KASE=1, WV1=35)]}


def test_the_headlines_are_the_listings_heaves():
    result = legacy.run("swell1", sample("swell1", "wyoming"))
    assert list(result.headlines) == ["heave[16 days]", "heave[32 days]", "heave[64 days]", "heave"]
    assert list(result.headlines.values()) == result.tables["profile"].where(I=27)["DVERT"][1:].tolist()
    result = legacy.run("gchpip7", sample("gchpip7", "table6"))
    surface = result.tables["heave"].where(J=30)["DVERT"]
    assert result.headlines == {
        "heave": surface.max(),
        "mean_heave": surface.mean(),
        "differential_heave": surface.max() - surface.min(),
    }


def test_the_plain_heave_is_at_the_last_step_though_that_is_not_printed():
    early, last = (legacy.run("swell1", column(DRY, HELD, WET, outputs=[K])).headlines for K in (3, 11))
    assert early["heave"] == last["heave"] > early["heave[24 days]"]
    deck = legacy.unpunch("gchpip7", sample("gchpip7", "wyoming"))
    printed = legacy.run("gchpip7", deck).headlines
    deck["problem"][0]["table8b"]["KT"][2:] = []
    assert legacy.run("gchpip7", deck).headlines["heave"] == printed["heave"]


@pytest.mark.parametrize("program", ["swell1", "gchpip7"])
@pytest.mark.parametrize("name", ["stacked", "heavy"])
def test_a_run_that_prints_nothing_finds_the_same(program, name):
    result, job = (
        legacy.run(program, branch(program, name)),
        refined(program, branch(program, name), "step", 1),
    )
    assert (heaves(job), job.defects, tuple(job.doubts)) == (
        result.headlines,
        set(result.defects),
        result.doubts,
    )
    assert "heave[2]" in result.headlines


def test_a_finer_step_is_the_deck_that_one_would_punch():
    punched = column(DRY, HELD, {5: WET[2]}, outputs=[12, 44], ITIME=44, HT=2 * DAY)
    finer = refined("swell1", column(DRY, HELD, WET, outputs=[3, 11]), "step", 4)
    assert heaves(finer) == legacy.run("swell1", punched).headlines


@pytest.mark.slow
def test_the_published_heave_of_gchpip7_hangs_on_the_step():
    runs = [heaves(refined("gchpip7", sample("gchpip7", "wyoming"), "step", n)) for n in (1, 2, 4)]
    assert [run["heave[16 days]"] for run in runs] == pytest.approx([0.259, 0.158, 0.088], abs=5e-4)
    assert runs[0]["heave"] == pytest.approx(0.167, abs=5e-4)


@pytest.mark.parametrize("base", [{"KASE": 1, "WV1": 17}, {"KASE": 3, "DTX1": 2.0}])
def test_a_finer_mesh_is_the_deck_that_one_would_punch(base):
    def deck(n):
        MX, sizes = 10 * n, {"HX": 6.0 / n, "HT": 2 * DAY / n**2, "ITIME": 5 * n**2}
        ends = [at(0, **base), at(MX, KASE=1, WV1=14)]
        return column(
            [at(0, MX, KAT=1, WV1=14, C2=0.05)], ends, {n**2 + 1: [at(MX, KASE=1, WV1=35)]}, MX=MX, **sizes
        )

    assert heaves(refined("swell1", deck(1), "mesh", 4)) == pytest.approx(
        dict(legacy.run("swell1", deck(4)).headlines)
    )


@pytest.mark.parametrize("top", [{"KASE": 1, "WV1": 35}, {"KASE": 2, "T1": 6.0}])
def test_both_programs_refine_a_column_given_station_by_station_alike(top):
    profile, soil = [14, 15, 13, 14, 16, 12, 13, 14, 15, 14, 13], {"HT": DAY, "ITIME": 4}
    one = column(
        [at(I, KAT=1, WV1=WV) for I, WV in enumerate(profile)],
        [at(I, KASE=1, WV1=profile[I]) for I in (0, 1, 10)],
        {2: [at(10, **top), at(9, KASE=1, WV1=20)]},
        **soil,
    )
    two = section(
        [at((0, J), (4, J), KAT=1, WV1=WV) for J, WV in enumerate(profile)],
        [at((0, J), (4, J), KASE=1, WV1=0.0) for J in (0, 1, 10)]
        + [at((I, J), KASE=3, DTX1=0.0) for I in (0, 4) for J in range(2, 10)],
        {2: [at((0, 10), (4, 10), **top), at((0, 9), (4, 9), KASE=1, WV1=20)]},
        EPS=1e-9,
        **soil,
    )
    first, second = (
        refined("swell1", one, "mesh", 2, True, fix="all"),
        refined("gchpip7", two, "mesh", 2, fix="all"),
    )
    assert heaves(second)["mean_heave"] == pytest.approx(heaves(first)["heave"], rel=1e-5)
    assert "open-end" not in second.defects
    stations = first.tables["profile"].build()
    assert stations["WVI"][:5] == pytest.approx([14, 14.5, 15, 14, 13])
    assert stations["WV"][1] == pytest.approx(14.5)


@pytest.mark.parametrize(
    ("program", "deck", "why"),
    [
        ("swell1", branch("swell1", "stacked"), "holds the stations of an earlier problem"),
        ("swell1", branch("swell1", "every_kase"), "card 20 sets a gradient inside the soil"),
        ("gchpip7", branch("gchpip7", "every_kase"), "sets a gradient inside the soil"),
        ("swell1", column(DRY, HELD, ITIME=99999), "more than 20,000,000 node-steps"),
    ],
)
def test_a_mesh_that_cannot_be_refined_soundly_is_refused(program, deck, why):
    with pytest.raises(legacy.DeckError, match=why):
        refined(program, deck, "mesh", 4)
