"""The evidence that GCHPIP7's goldens give for six errata and for the unresolved numbers.

The iterations and the swell are written out again here, so that a scanned value can be put into them.
"""

import re
import shutil
from functools import cache

import numpy as np
import pytest

import legacy
from legacy.verify.cases import find_cases
from legacy.verify.origins import Origin
from legacy.verify.running import verify_case
from tests.support.decks import ROOT

GOLDEN = (ROOT / "golden/gchpip7/wyoming.lst").read_text("utf-8")
SCANNED = -444.9  # at station (1, 1), where the errata have -445.9
ERRATA = [(1, "TY"), (2, "TY"), (3, "TY"), (4, "TY"), (5, "TX"), (5, "TY")]
PRINTED_COUNTS = [324, 85, 40, 9, 1, 0]  # the iteration that closes is not printed
HX, HY, HT, EPS, VALVES = 16.0, 4.0, 691200.0, 0.001, (0.001, 0.01, 0.001)  # of Appendix 5
INNER = np.s_[1:-1, 1:-1]


@cache
def tables(deck):
    return legacy.run("gchpip7", ROOT / f"decks/gchpip7/{deck}.dat").tables


def grid(rows, name):
    values = np.empty((rows["I"].max() + 1, rows["J"].max() + 1))
    values[rows["I"], rows["J"]] = rows[name]
    return values


def flow(T, before, after):
    """Into each inner station from its two neighbours along the first axis."""
    return before * (T[:-2, 1:-1] - T[INNER]) + after * (T[2:, 1:-1] - T[INNER])


def sweep(IT, trial, known, along, across):
    """Solve each pipe along the first axis, with the flow across it taken from the other trial."""
    crossing = flow(trial.T, across[0].T, across[1].T).T
    valve = VALVES[IT - 1] if IT <= len(VALVES) else np.maximum(-crossing / trial[INNER], 0)
    before, after = along
    diagonal, given = 1 + before + after + valve, known + crossing + valve * trial[INNER]
    given[0] += before[0] * trial[0, 1:-1]
    given[-1] += after[-1] * trial[-1, 1:-1]
    solved = trial.copy()
    for j in range(given.shape[1]):
        matrix = np.diag(diagonal[:, j]) - np.diag(before[1:, j], -1) - np.diag(after[:-1, j], 1)
        solved[1:-1, j + 1] = np.linalg.solve(matrix, given[:, j])
    return solved


def iterations(forced=()):
    """Step 1 of the sample, whose four sides are set: the unclosed counts, and TX and TY at (1, 1)."""
    start = tables("wyoming")["start"].where(K=1)
    T, DTDW, P11, P22 = (grid(start, name)[:-1, :-1] for name in ("T", "DTDW", "P11", "P22"))
    half = HT * DTDW[INNER] / 2
    x = half * P11[INNER] / HX**2, half * P11[2:, 1:-1] / HX**2
    y = half * P22[INNER] / HY**2, half * P22[1:-1, 2:] / HY**2
    x_turned, y_turned = [part.T for part in x], [part.T for part in y]
    known = T[INNER] + flow(T, *x) + flow(T.T, *y_turned).T + 2 * HY * (y[1] - y[0])
    counts, monitor, TY = [], [], T
    while not counts or counts[-1]:
        IT = len(counts) + 1
        TX = sweep(IT, TY, known, x, y)
        if (IT, "TX") in forced:
            TX[1, 1] = SCANNED
        TY = sweep(IT, TX.T, known.T, y_turned, x_turned).T
        if (IT, "TY") in forced:
            TY[1, 1] = SCANNED
        counts.append(int(np.sum(np.abs(TX - TY) > EPS * np.abs(TY))))
        monitor.append((round(TX[1, 1], 1), round(TY[1, 1], 1)))
    return counts, monitor


def test_the_six_errata_are_those_that_are_tried_here():
    assert GOLDEN.count("#erratum -4.449E+02 -> -4.459E+02") == len(ERRATA)


def test_left_alone_the_iterations_give_the_printed_counts_and_the_corrected_values():
    counts, monitor = iterations()
    assert counts == PRINTED_COUNTS
    assert monitor[:5] == [(-446.8, -445.9), (-446.0, -445.9), *[(-445.9, -445.9)] * 3]


@pytest.mark.parametrize(("IT", "count", "TX"), [(1, 87, -449.3), (2, 86, -449.4), (3, 41, -449.4)])
def test_a_scanned_value_of_the_first_three_iterations_changes_a_count_and_the_next_tx(IT, count, TX):
    counts, monitor = iterations([(IT, "TY")])
    assert (
        next(ours for ours, printed in zip(counts, PRINTED_COUNTS, strict=False) if ours != printed) == count
    )
    assert monitor[IT][0] == TX


def test_the_scanned_value_of_iteration_4_changes_its_count():
    assert iterations([(4, "TY")])[0][:4] == [324, 85, 40, 10]


def test_the_scanned_values_of_iteration_5_leave_its_count_but_a_sixth_iteration_would_be_printed():
    counts, _ = iterations(ERRATA[4:])
    assert counts[:5] == PRINTED_COUNTS[:5]
    assert counts[5] > 0


def test_all_six_scanned_values_together_change_the_counts():
    assert iterations(ERRATA)[0][:6] == [324, 87, 42, 11, 2, 2]


def test_printed_numbers_alone_give_our_twelve_unresolved_water_contents():
    overburden = 0.1 + 0.278 * (30 - np.arange(1, 13))
    curve = np.polynomial.Polynomial.fit([-474.8, -453.2, -444.5], [13.0, 13.7, 14.0], 2)
    ours = re.findall(r"#unresolved 1\.370E\+01 -> (\S+)", GOLDEN)
    assert [f"{water:.3E}" for water in curve(-453.2 - overburden)] == ours


def surface_swell(exponent):
    """In inches at each station, by Eqs 2.1 to 2.8, from the water contents of Table 6's run at 80 days."""
    field = tables("table6")["field"].where(K=11)
    WV, WVI = grid(field, "WV")[:, 1:], grid(field, "WVI")[:, 1:]
    load = 0.1 + 0.0695 * HY * np.arange(29, -1, -1)
    VTP = 0.8825 - (load / 90) ** (1 / 1.2) * (0.8825 - 0.6)
    VTI = 0.6 + WVI**2 / 23.5 / 2 / 100
    DELT = 0.46 - (0.8825 - VTP) - WVI / 100
    gain = np.maximum(WV - WVI, 0) / 100
    return (HY * (VTP - VTI) * (gain / DELT) ** exponent(2.0, DELT / (VTP - VTI)) / VTI).sum(axis=1)


def test_with_swell1s_exponent_the_level_part_of_the_profile_is_the_published_swell():
    listed = tables("table6")["heave"].where(K=11, J=30)["DVERT"]
    assert surface_swell(np.minimum)[:15] == pytest.approx(listed[:15], rel=1e-6)
    inches = surface_swell(np.maximum)
    assert list(np.round(inches[2:8] / 12, 3)) == [0.122] * 6
    assert min(inches[11:13]) > max(inches[2:11])
    assert round(inches[13:15].mean(), 3) == 0.004


def test_the_stated_number_of_exact_results_hangs_on_the_round_off(tmp_path):
    (manifest,) = find_cases(["gchpip7/wyoming"]).values()
    for file in (manifest.with_suffix(".lst"), ROOT / "decks/gchpip7/wyoming.dat"):
        shutil.copy(file, tmp_path)
    changed = tmp_path / manifest.name
    changed.write_text(manifest.read_text("utf-8") + 'options = { arithmetic = "exact" }', "utf-8")
    published, without = (verify_case("", path) for path in (manifest, changed))
    exact, left = (outcome.tallies[Origin.RESULT]["exact"] for outcome in (published, without))
    assert published.case.limits.startswith(f"{exact - left} of its {exact} exact results")
