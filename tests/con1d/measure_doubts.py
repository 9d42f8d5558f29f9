"""How often CON1D's results are right on generated tests, and how often its doubts and warnings are.

python -m tests.con1d.measure_doubts [TRIALS [SEED]]
"""

import re
import sys
from random import Random

import numpy as np

import legacy
from legacy.con1d.added.exact import EXACT
from legacy.con1d.stress import plot_scale
from tests.con1d import generated


def cv_errors(result, cv):
    """Of the log and the inflection methods, as shares of the true value; infinite if there is no result."""
    time = result.tables["time"]
    return np.nan_to_num(abs(np.array([time["CV"][0], time["CVINF"][0]]) / cv - 1), nan=np.inf)


def share(among, those):
    return f"{np.sum(among & those)} of {np.sum(among)}"


def time_curves(random, trials):
    cases = [generated.terzaghi(random) for _ in range(trials)]
    for fix in ((), "time-curve", "all"):
        results = [legacy.run("con1d", deck, iout=5, fix=fix) for deck, _ in cases]
        errors = np.array([cv_errors(result, cv) for result, (_, cv) in zip(results, cases, strict=True)])
        doubted = np.array([bool(result.doubts) for result in results])
        warned = np.array(["inflection Cv" in "".join(result.warnings) for result in results])
        warned |= ~np.isfinite(errors[:, 1])  # the tables have no value, and a doubt says so
        print(f"Terzaghi curves, --fix {fix or 'none'}")
        print(
            "  within 25 %: log method {:.1%}, inflection method {:.1%}".format(
                *(errors <= 0.25).mean(axis=0)
            )
        )
        print(f"  worst error that is not missing: {errors[np.isfinite(errors)].max():.0%}")
        log, inflection = errors.T
        rippled = inflection > 1
        print(f"  doubted, though log is within 25 %: {share((log <= 0.25) & ~rippled, doubted)}")
        print(
            f"  undoubted, log beyond 25 %: {share(log > 0.25, ~doubted)}; 50: {share(log > 0.5, ~doubted)}"
        )
        print(f"  undoubted, inflection over twice too high: {share(rippled, ~doubted)}")
        print(f"    of which log is within 25 %: {share(rippled, log <= 0.25)}")
        print(f"  inflection within 25 %, but warned of: {share(inflection <= 0.25, warned)}")
        print(f"  inflection beyond 25 %, and not warned of: {share(inflection > 0.25, ~warned)}")
    close = []
    for deck, true in (generated.logistic(random) for _ in range(trials // 4)):
        time = legacy.run("con1d", deck, iout=5, fix="all").tables["time"]
        close.append(
            [abs(t / time[name][0] - 1) <= 0.25 for name, t in zip(("TIME50", "TIMINF"), true, strict=True)]
        )
    print(
        "Logistic curves, --fix all, within 25 %: t50 {:.1%}, inflection {:.1%}".format(
            *np.mean(close, axis=0)
        )
    )


def short_readings(random, trials):
    rows = []
    for deck, cv in (generated.cut_short(random) for _ in range(trials)):
        faithful, corrected = (legacy.run("con1d", deck, iout=5, fix=fix) for fix in ((), "time-curve"))
        if "time" in faithful.tables:
            advised = "--fix time-curve" in str(faithful.warnings) + str(faithful.doubts)
            rows.append((cv_errors(corrected, cv)[0] > 0.25, advised, bool(corrected.doubts)))
    wrong, advised, doubted = np.array(rows).T
    print(f"Readings cut short: corrected Cv beyond 25 %: {wrong.sum()} of {len(wrong)}")
    print(f"  where the correction is advised: {share(advised, wrong)}; undoubted: {share(~doubted, wrong)}")


def preconsolidation(random, shape):
    """For one test: the error of its headline, whether that is doubted, and the error at the advised NDEG."""
    deck, settlement = generated.compression_curve(random, shape)
    result = legacy.run("con1d", deck, iout=5)
    loads, specimen = result.tables["loads"], result.tables["specimens"]
    F = plot_scale(loads["VR"][0], loads["VR"].min(), EXACT).F * specimen["HI"][0] / (1 + specimen["VRI"][0])
    P = np.geomspace(loads["P"][0], loads["P"].max(), 1001)
    true = generated.casagrande(P, settlement(P), F)

    def error(result):
        return abs(result.headlines.get("preconsolidation", np.inf) / true - 1)

    advised = re.search(r"NDEG = (\d+)", str(result.doubts))
    after = error(legacy.run("con1d", deck, iout=5, set={"NDEG": int(advised[1])})) if advised else np.nan
    return error(result), bool(result.doubts), after


def stress_curves(random, trials):
    for shape in generated.KNEES:
        error, doubted, after = np.array([preconsolidation(random, shape) for _ in range(trials)]).T
        doubted = doubted > 0
        print(
            f"Preconsolidation pressure, {shape} knee: "
            f"undoubted beyond 25 %: {share(error > 0.25, ~doubted)}; "
            f"doubted within 15 %: {share(error <= 0.15, doubted)}, "
            f"from 15 to 25 %: {share((error > 0.15) & (error <= 0.25), doubted)}; "
            f"within 25 % at the advised NDEG: {share(~np.isnan(after), after <= 0.25)}; "
            f"worst undoubted: {error[~doubted].max():.0%}"
        )


def dials(random, trials):
    def warned(deck, card=""):
        return any(f"{card}, columns 9-14" in text for text in legacy.run("con1d", deck, iout=4).warnings)

    found = {name: [] for name in ("sound", "-9.999", "0.0000", "set back 0.05 in", "set on 0.05 in")}
    for deck, _ in (generated.whole_test(random) for _ in range(trials)):
        cards = generated.reading_cards(deck)
        n = random.randrange(len(cards))
        step = -0.05 if float(deck.splitlines()[cards[-1] - 1][8:]) > 1 else 0.05
        changes = (
            generated.with_dial(deck, [cards[n]], lambda _: -9.999),
            generated.with_dial(deck, [cards[n]], lambda _: 0),
            generated.with_dial(deck, cards[n:], step.__add__),
            generated.with_dial(deck, cards[n:], (-step).__add__),
        )
        verdicts = (warned(deck), *(warned(changed, f"card {cards[n]}") for changed in changes))
        for outcomes, verdict in zip(found.values(), verdicts, strict=True):
            outcomes.append(verdict)
    print(f"Dials warned of, in {trials}:", "; ".join(f"{name} {sum(hits)}" for name, hits in found.items()))


if __name__ == "__main__":
    given = [int(word) for word in sys.argv[1:]]
    count, seed = [*given, *[1000, 1983][len(given) :]]
    time_curves(Random(seed), count)
    short_readings(Random(seed), count // 4)
    stress_curves(Random(seed), count // 5)
    dials(Random(seed), count // 4)
