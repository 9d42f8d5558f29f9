"""The audit's converged answer, against solvers of its own. measure_convergence.py tries many more decks."""

import json
import re
from functools import cache

import pytest

import legacy
from legacy.study import convergence
from legacy.study.trial import Trial
from tests.ade.sites import site
from tests.lytton import columns
from tests.lytton.decks import DAY, SOIL, at, column
from tests.pcddf import problems
from tests.study import measure_convergence
from tests.support.decks import branch, sample

SITE = columns.Site(SOIL, 6, 4.0, 6, 4 * DAY, 1e-6, 1e9, 20.0, 0.0, {2: 32}, 0)
DECK = columns.deck("swell1", SITE)


@cache
def small():
    said = []
    return legacy.audit("swell1", DECK, progress=lambda _, words: said.append(words)), said


def holds(result, answer, within=0.02):
    found = result["converged"]
    return found["low"] <= answer <= found["high"] <= found["value"] + within * abs(found["value"])


def test_a_column_converges_to_what_a_separate_solver_gives():
    audit, said = small()
    heave, answer = audit["headlines"]["heave"], columns.converged_heave(SITE)
    assert holds(heave, answer) and heave["reason"] is None and heave["converged"]["settled"]
    assert legacy.run("swell1", DECK, fix="all").headlines["heave"] > 1.05 * answer
    assert "within 2 %" in audit["convergence"]["stopped"] and re.match("refining: .* within", said[-1])


def test_the_difference_divides_among_defects_step_and_mesh():
    heave = small()[0]["headlines"]["heave"]
    found, corrected = heave["converged"], legacy.run("swell1", DECK, fix="all").headlines["heave"]
    assert heave["original"] + found["defects"] == pytest.approx(corrected)
    short = SITE._replace(ITIME=6 * 200, HT=SITE.HT / 200, top={201: 32})
    stepless = legacy.run("swell1", columns.deck("swell1", short), fix="all").headlines["heave"]
    assert corrected + found["step"] == pytest.approx(stepless, rel=5e-4) and abs(found["step"]) > 0.005
    assert corrected + found["step"] + found["mesh"] == pytest.approx(found["value"])


def test_the_text_and_a_notebook_give_the_answer_first():
    audit = small()[0]
    heads, heave = audit["text"].splitlines()[2:4]
    assert heads.split() == ["original", "converged", "interval", "defects", "step", "mesh"]
    found = audit["headlines"]["heave"]["converged"]
    shown = [float(word) for word in heave.split()[3:] if word != "to"]
    names = ("value", "low", "high", "defects", "step", "mesh")
    assert shown == pytest.approx([found[name] for name in names], abs=1e-3)
    assert "Converged is not calibrated" in audit["text"] and "no digit" not in audit["text"]
    assert f"<td>{heave.split()[3]}</td>" in audit._repr_html_() and "fix all" not in audit._repr_html_()
    assert json.loads(json.dumps(audit, allow_nan=False)) == audit


@pytest.mark.slow
def test_a_step_that_is_too_long_is_shortened_before_the_mesh_is_refined():
    long = SITE._replace(ITIME=3, HT=16 * DAY, top={2: 39}, WV=14.0, H=3.0)
    assert legacy.run("swell1", columns.deck("swell1", long), fix="all").doubts
    audit = legacy.audit("swell1", columns.deck("swell1", long))
    assert audit["convergence"]["runs"][0]["step"] > 1
    assert holds(audit["headlines"]["heave"], columns.converged_heave(long))


@pytest.mark.parametrize(
    ("deck", "options", "reason"),
    [
        (DECK, {"set": {"KLH": 2}}, "[heavy-units] governs"),
        (column([at(0, 4, KAT=1, WV1=20)], [at(0, KASE=1, WV1=20)], MX=4, ITIME=2), {}, "[open-end] governs"),
        (DECK, {"seconds": 1e-9}, "--seconds allows more"),
    ],
    ids=["heavy", "open end", "no time"],
)
def test_where_there_is_no_converged_value_the_reason_is_given(deck, options, reason):
    audit = legacy.audit("swell1", deck, **options)
    heave = audit["headlines"]["heave"]
    assert heave["converged"] is None and reason in heave["reason"]
    assert f"No converged value: {heave['reason']}" in " ".join(audit["text"].split())


def test_a_heave_that_a_correction_holds_at_zero_is_explained():
    text = " ".join(legacy.audit("swell1", DECK, set={"ENP": 20})["text"].split())
    assert re.search("With every correction: .* is wetted but does not swell", text)


def test_a_sequence_that_runs_away_gives_no_value(monkeypatch):
    def diverging(run, tasks, workers=1):
        for index, (level, _) in enumerate(tasks):
            yield index, Trial("ok", {"heave": 0.1 * level.mesh})

    monkeypatch.setattr(convergence, "each", diverging)
    heave = legacy.audit("swell1", DECK)["headlines"]["heave"]
    assert heave["converged"] is None and "has not begun to settle" in heave["reason"]


def test_ctrl_c_keeps_the_meshes_that_had_ended_with_a_wider_interval():
    def press(_, words):
        if "mesh / 4 and" in words:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        legacy.audit("swell1", DECK, progress=press)
    audit = caught.value.result
    heave, answer = audit["headlines"]["heave"], small()[0]["headlines"]["heave"]["converged"]["value"]
    assert holds(heave, answer, 0.5) and not holds(heave, answer) and "was interrupted" in audit["text"]


def test_thin_lifts_are_not_lost_to_rounding():
    fill = [(4.5 - 0.45 * n, 3.0**n - 1, 0.02 / 2**n) for n in range(8)]
    deck = problems.problem(fill, [], HDF=9.0, prints=[problems.printed(100, 0.37), problems.printed(200)])
    audit = legacy.audit("pcddf", deck)
    settlement, elevation = (audit["headlines"][key] for key in ("settlement", "elevation"))
    assert settlement["value"] + elevation["value"] == pytest.approx(9.0)
    assert settlement["converged"]["value"] + elevation["converged"]["value"] == pytest.approx(
        9.37, abs=0.003
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "kind", ["gchpip7-column", "gchpip7-slab", "ade-site", "pcddf-lifts", "pcddf-foundation"]
)
def test_each_program_converges_to_a_separate_solver(kind):
    ((_, deck, answers),) = measure_convergence.cases(kind, 1, 3)
    audit = legacy.audit(measure_convergence.KINDS[kind][0], deck, digits="all")
    results = audit["headlines"] | audit["new_headlines"]
    assert all(holds(results[key], answer, 1.0) for key, answer in answers.items())
    assert (audit["convergence"]["runs"][-1]["across"] > 1) == (
        kind == "gchpip7-slab"
    ) or "gchpip7" not in kind


@pytest.mark.slow
def test_the_sample_of_swell1_converges_to_3_026_inches():
    assert holds(legacy.audit("swell1", sample("swell1", "wyoming"))["headlines"]["heave"], 3.026, 0.05)


@pytest.mark.slow
def test_a_deck_whose_mesh_cannot_be_refined_says_why():
    heave = legacy.audit("gchpip7", branch("gchpip7", "stacked"))["headlines"]["heave"]
    assert heave["converged"] is None and "holds the stations of an earlier problem" in heave["reason"]


def test_the_pvr_alone_converges_without_time_steps():
    pvr = legacy.audit("ade", site(NOUT=[]))["headlines"]["pvr"]
    assert holds(pvr, legacy.run("ade", site(NOUT=[], NY=281, DY=0.05), fix="all").headlines["pvr"])
    assert pvr["converged"]["step"] == 0
