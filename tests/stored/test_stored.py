"""What release 0.1.0 printed and stored. The files here were written by that release; never remake them."""

import gzip
import hashlib
import json
import pickle
from pathlib import Path

import pytest

import legacy
from legacy.engine.registry import find
from tests.support.decks import ROOT

HERE = Path(__file__).parent
# The figures of each pickled result, and the start of the SHA-256 of its listing.
PICKLES = {
    "swell1": (1, "ed2b526cfd39a61e"),
    "gchpip7": (1, "0f5ea445e5fa2b9d"),
    "ade": (1, "5c10c497050848b2"),
    "pcddf": (1, "f5cf14e18e8d99ab"),
    "con1d": (5, "a361b1c93dbeaac2"),
    "conplot": (5, "e3b0c44298fc1c14"),
    "yong_english_clay": (1, "8236c8e7969643e3"),
    "yong_example_plate": (1, "7ef770b8f55614fc"),
    "yong_example_profiles": (3, "735ef5077fcc99f7"),
    "yong_example_swelling": (2, "3550a48d25f0875f"),
}


def rows(name):
    return [line.split() for line in (HERE / name).read_text().splitlines()]


def digest(*texts):
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()


@pytest.mark.parametrize("name", PICKLES)
def test_a_pickled_result_opens_whole(name, tmp_path):
    result = pickle.loads(gzip.decompress((HERE / f"{name}.pickle.gz").read_bytes()))
    assert (len(list(result.figures())), digest(result.asa)[:16]) == PICKLES[name]
    assert (result.doubts, result.defects, dict(result.headlines)) == ((), (), {})
    result.write_csv(tmp_path)
    result.write_json(tmp_path / "result.json")
    assert set(json.loads((tmp_path / "result.json").read_text())["tables"]) == set(result.tables) != set()
    assert pickle.loads(pickle.dumps(result)).listing == result.listing


@pytest.mark.parametrize(("released", "deck"), rows("listings.txt"), ids=lambda word: word.partition("/")[2])
def test_no_byte_of_a_listing_or_tape_has_changed(released, deck):
    program, control = Path(deck).parts[1], (ROOT / deck).with_suffix(".ctl")
    try:
        result = legacy.run(program, ROOT / deck, **({"control": control} if control.exists() else {}))
    except legacy.BreakdownError as error:
        result = error.result
    files = [result.files[name] for name in sorted(result.files)]
    assert digest(result.asa, result.listing, *files)[:24] == released


def test_every_table_keeps_its_columns():
    for program, table, *columns in rows("columns.txt"):
        (schema,) = [schema for schema in find(program).schemas if schema.name == table]
        assert set(columns) <= {column.name for column in schema.columns}
