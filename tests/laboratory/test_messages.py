"""Whatever is wrong with a laboratory's test, its messages speak of the laboratory's files."""

import json
import re

import numpy as np
import pytest

from tests.laboratory import synthetic
from tests.laboratory.files import ENDS, SPECIMEN, table
from tests.support.shell import soildeck

OF_CARDS = re.compile(r"\b(cards?|dial|punch\w*|LUN|DR\d|SPG|PINSTU|ELAPSE|\w+CF|LSAT|ITYPE|TAPE\d+)\b")
NOT_SI = re.compile(r"\b(psi|in2)\b|\d in[,;:)]")
UNTIMED, TIMED = "p (kPa),s (mm)", "p (kPa),t (s),s (mm)"
ROWS = list(synthetic.rows(np.array([0, *6 * 2 ** np.arange(14)])))


def slow(*case):
    return pytest.param(*case, marks=pytest.mark.slow)


@pytest.mark.parametrize(
    ("header", "rows", "keys", "words"),
    [
        (UNTIMED, [*ENDS[:5], (50, 1.4), *ENDS[4:]], {}, "loops = false"),
        (UNTIMED, ENDS, {"overburden": None}, "overburden: must be above 0"),
        slow(UNTIMED, ENDS, {"NDEG": 1}, "NDEG"),
        slow(UNTIMED, ENDS, {"BOUND1": "2000 kPa"}, "DOUBT"),
        slow(UNTIMED, ENDS, {"seating_pressure": None}, "seating_pressure"),
        slow(UNTIMED, ENDS, {"diameter": "10 mm", "mass": "2.84 g"}, "diameter"),
        slow(UNTIMED, [(P, -s) for P, s in ENDS], {"compression": "positive"}, "swells"),
        slow(UNTIMED, [(P, 3 * s) for P, s in ENDS], {}, "no voids"),
        slow(UNTIMED, [(10 * 1.1**n, 0.05 * n) for n in range(60)], {}, "50"),
        slow(TIMED, [(P, t, s + (n > 70)) for n, (P, t, s) in enumerate(ROWS)], {}, "a.csv, line 73"),
        slow(TIMED, [row for row in ROWS if row[1] < 1000], {}, "Cv"),
    ],
)
def test_no_message_speaks_of_cards_or_leaves_si(tmp_path, monkeypatch, header, rows, keys, words):
    monkeypatch.chdir(tmp_path)
    keys = {**SPECIMEN, "readings": "a.csv", **keys}
    lines = [f"{name} = {json.dumps(value)}\n" for name, value in keys.items() if value is not None]
    (tmp_path / "a.toml").write_text('program = "con1d"\n[oedometer]\n' + "".join(lines))
    (tmp_path / "a.csv").write_text(table(header, rows))
    run = soildeck("run", "con1d", "a.toml", "--si", "-o", "a.lst").stderr
    check = soildeck("check", "con1d", "a.toml")
    punch = soildeck("punch", "a.toml", "-o", "a.dat").stderr
    assert words in run
    assert "a.csv: " in check.stdout
    assert not OF_CARDS.findall(run + check.stdout + check.stderr + punch)
    assert not NOT_SI.findall(run)
