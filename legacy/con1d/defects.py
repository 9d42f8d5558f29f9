"""The defects of the original that are kept."""

from ..engine.findings import Defect

_ALONE = "running each test alone avoids it"
_UNUSED = "no result depends on it"

TIME_CURVE = Defect(
    "time-curve",
    "the time curve is a polynomial that ripples, and its first inflection is taken",
    "Cv can be a hundred times too high. Warned of, with its size, where it changes either Cv by "
    "more than about a quarter.",
    fix="both constructions are made on a smooth curve, with the inflection where it is steepest",
    effect="the fitted time curve ripples, which moves Cv {}",
)
T50_SEARCH = Defect(
    "t50-search",
    "the search for t50 starts at the second reading",
    "An earlier t50 is reported as just before that reading, so the log method's Cv is too low.",
    fix="the search for t50 goes back to the first reading",
    effect="the search for t50 starts too late, {}",
)
BISECTOR = Defect(
    "bisector",
    "Casagrande's bisector halves the tangent's slope, not its angle",
    "The published preconsolidation pressures are 1 to 5 % too high.",
    fix="the bisector halves the angle as it is drawn",
    effect="the bisector is drawn wrongly; {}",
)
WEIGHTS = Defect(
    "weights",
    "the virgin line weights a flatter last chord 2 to 1 with the tangent",
    "The report and the program's own comment say 3 to 1.",
    fix="the last chord is weighted 3 to 1",
    effect="the virgin line is weighted wrongly; {}",
)
BOUND2 = Defect(
    "bound2",
    "by default the search for the knee ends short of the load before the top one",
    "BOUND2 defaults to P(NN-1) - P(NN-2) / 2, where NN is the top load. The user's guide says P(NN-1).",
    fix="BOUND2 defaults to the load before the top one",
    effect="the search for the knee ends too soon; {}",
)
NO_UNLOADING = Defect(
    "no-unloading",
    "a test with no unloading gets no constructions, or an earlier test's rebound line",
    "N1CYC is never set. Alone, such a test ended the original's job at the pivot message.",
    fix="with no unloading, the first chord of the loading stands in for the rebound line",
    effect="a test with no unloading gets no constructions of its own",
)
SEARCH_OVERRUN = Defect(
    "search-overrun",
    "a search for the greatest curvature that reaches BOUND2 goes on as if it had succeeded",
    "The top tangent's loop index is then taken as 102; the Cyber's value is not known.",
    unfixed="the report does not say what should happen; raise BOUND2",
    effect="the search for the knee ran into BOUND2, so the preconsolidation pressure is unsure",
)
PLOT_SCALE = Defect(
    "plot-scale",
    "a plot scale of 0.02 is overwritten by 0.01",
    "Angles are bisected as drawn, so it moves the constructions of a stiff soil.",
    unfixed="the construction depends on the scale, and no scale is the right one",
    effect="the constructions are drawn at another scale than was meant, which moves them",
)
ZERO_TIMES = Defect(
    "zero-times",
    "U = 0 comes from the strains at 6 s and 24 s, whenever the readings were taken",
    "They are extrapolated if the first four readings lie elsewhere.",
    unfixed="the report intends those times; `--fix time-curve` does not extrapolate",
    effect="the start of a time curve is extrapolated, which moves Cv",
)
U50_SIGN = Defect(
    "u50-sign",
    "U = 50 is found from the absolute value of U100 - U0",
    "A construction that runs backward still prints a Cv. The tables leave it out.",
    unfixed="such a construction has no right value",
    effect="the listing prints a Cv from a construction that runs backward",
)
THIRD_LOAD = Defect(
    "third-load",
    "only two equal loads are joined into a time curve",
    "Their times are taken as punched, so the second must continue the clock of the first.",
    unfixed="give the readings as one load",
    effect="a third equal load is left out of its time curve",
)
FIRST_PERMEABILITY = Defect(
    "first-permeability",
    "the first load's permeability takes the last one computed, or 0, for the pressure before it",
    "It arises only if the first two loads are equal: P(0) is the word PERM2.",
    unfixed="the report does not say what was meant",
    effect="the first load's permeability is computed from the wrong pressure",
)
PIVOT_STOP = Defect(
    "pivot-stop",
    "singular equations in one fit end the whole job",
    "The exit status is 3.",
    unfixed="`--arithmetic exact` avoids it",
    round_off=True,
    effect="one fit could not be solved, and that ended the whole job",
)
STALE_PRESSURE = Defect(
    "stale-pressure",
    "a pressure left by an earlier test is taken for a reloading",
    "The last load is then left out of the rebound line and the plots.",
    unfixed=_ALONE,
    effect="an earlier test's pressure has taken the last load out of the rebound line",
)
STALE_STRAIN = Defect(
    "stale-strain",
    "the test for swelling reads a second strain that the load does not have",
    "It is an earlier test's, or 0. Load 2 is tested even if it is no loading.",
    unfixed="give each load two readings",
    effect="the test for swelling used a strain that the load does not have",
)
REBOUND = Defect(
    "rebound",
    "REBOUND means nothing, being a share of 1E-50 if the specimen never compresses",
    "It prints as 100.00 or as asterisks. The tables leave it out.",
    unfixed="it has no right value",
    effect="the listing's REBOUND means nothing for this test",
)
SATURATION_CHECK = Defect(
    "saturation-check",
    "the initial DEGREE OF SATURATION CK uses the void ratio at the end of the first load",
    unfixed="the line above it has the right value",
    effect="the listing's initial DEGREE OF SATURATION CK is wrong; use the line above it",
)
SPECIMEN_TYPE = Defect(
    "specimen-type",
    "a specimen type other than 1 or 2 is labelled REMOLDED, but analysed as undisturbed",
    unfixed="punch 1 or 2",
    effect="the specimen is labelled REMOLDED, but analysed as undisturbed",
)
TIME_99 = Defect(
    "time-99",
    "a time of 99 s ends the load",
    unfixed="punch such a reading at 99.001 s",
    effect="a reading at 99 s has ended its load; punch its time as 99.001",
)
LOST_INTERCEPT = Defect(
    "lost-intercept",
    "the rebound line's intercept on TAPE1 is always 0",
    "LSQFT stores 13 coefficients in an array of 12. CONPLOT recovers it. Never warned of.",
    unfixed=_UNUSED,
)
STALE_CONSTRUCTION = Defect(
    "stale-construction",
    "with one construction, TAPE1 has an earlier test's second one",
    "Never warned of.",
    unfixed=_UNUSED,
)

DEFECTS = (
    TIME_CURVE,
    T50_SEARCH,
    BISECTOR,
    WEIGHTS,
    BOUND2,
    NO_UNLOADING,
    SEARCH_OVERRUN,
    PLOT_SCALE,
    ZERO_TIMES,
    U50_SIGN,
    THIRD_LOAD,
    FIRST_PERMEABILITY,
    PIVOT_STOP,
    STALE_PRESSURE,
    STALE_STRAIN,
    REBOUND,
    SATURATION_CHECK,
    SPECIMEN_TYPE,
    TIME_99,
    LOST_INTERCEPT,
    STALE_CONSTRUCTION,
)
