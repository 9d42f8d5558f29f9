"""What the releases printed and stored. The files here were written by those releases; never remake them."""

import gzip
import hashlib
import json
import pickle
import shutil
from pathlib import Path

import numpy
import pytest

import legacy
from legacy.runner.registry import find
from tests.support.decks import ROOT
from tests.support.shell import soildeck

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
# What 0.2.0 itself found in each thing that it pickled.
EXPECTED = json.loads((HERE / "0.2.0/expected.json").read_text())


def unpickled(release, name):
    return pickle.loads(gzip.decompress((HERE / release / f"{name}.pickle.gz").read_bytes()))


def rows(name):
    return [line.split() for line in (HERE / name).read_text().splitlines()]


def digest(*texts):
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()


@pytest.mark.parametrize("name", PICKLES)
def test_a_result_pickled_by_0_1_0_opens_whole(name, tmp_path):
    result = unpickled("0.1.0", name)
    assert (len(list(result.figures())), digest(result.asa)[:16]) == PICKLES[name]
    assert (result.doubts, result.defects, dict(result.headlines)) == ((), (), {})
    result.write_csv(tmp_path)
    result.write_json(tmp_path / "result.json")
    assert set(json.loads((tmp_path / "result.json").read_text())["tables"]) == set(result.tables) != set()
    assert pickle.loads(pickle.dumps(result)).listing == result.listing


@pytest.mark.parametrize("name", EXPECTED)
def test_what_0_2_0_pickled_opens_whole(name, tmp_path):
    stored = unpickled("0.2.0", name)
    found = {"class": type(stored).__name__}
    if isinstance(stored, BaseException):
        found["message"] = str(stored)
    if isinstance(stored, legacy.Table):
        found |= {"columns": list(stored), "rows": stored.rows}
    if result := stored if isinstance(stored, legacy.Result) else getattr(stored, "result", None):
        found |= {
            "listing": digest(result.asa)[:16],
            "headlines": dict(result.headlines),
            "doubts": [doubt.name for doubt in result.doubts],
            "defects": list(result.defects),
            "fix": list(result.options["fix"]),
            "tables": {title: table.rows for title, table in result.tables.items()},
        }
        if not result.stopped:
            found["figures"] = len(list(result.figures()))
        result.write_json(tmp_path / "result.json")
        result.write_listing(tmp_path / "listing.pdf")
    assert found == EXPECTED[name]
    assert type(pickle.loads(pickle.dumps(stored))) is type(stored)


def test_the_archives_of_0_3_0_are_rerun_and_so_is_one_made_from_its_pickled_result(tmp_path):
    shutil.unpack_archive(HERE / "0.3.0/archives.zip", tmp_path)
    unpickled("0.3.0", "swell1").write_archive(tmp_path / "pickled")
    verified = soildeck("verify", tmp_path)
    assert verified.exit_code == 0 and "4 of 4 cases pass" in verified.stdout, verified.stdout


@pytest.mark.parametrize(("module", "name"), rows("classes.txt"))
def test_every_class_that_a_release_could_pickle_is_found(module, name):
    assert callable(pickle.loads(f"c{module}\n{name}\n.".encode()))


@pytest.mark.parametrize(("released", "deck"), rows("listings.txt"), ids=lambda word: word.partition("/")[2])
def test_no_byte_of_a_listing_or_tape_has_changed(released, deck):
    """GCHPIP7's tape has 17 digits, and the releases themselves give two digests of it, by the machine."""
    program, control = Path(deck).parts[1], (ROOT / deck).with_suffix(".ctl")
    if deck.startswith("tests/gchpip7") and numpy.__version__.startswith("1."):
        pytest.skip("under numpy 1 the releases themselves give other residues of round-off")
    try:
        result = legacy.run(program, ROOT / deck, **({"control": control} if control.exists() else {}))
    except legacy.BreakdownError as error:
        result = error.result
    files = [result.files[name] for name in sorted(result.files)]
    assert digest(result.asa, result.listing, *files)[:24] in released.split(",")


def test_every_table_keeps_its_columns():
    for program, table, *columns in rows("columns.txt"):
        (schema,) = [schema for schema in find(program).schemas if schema.name == table]
        assert set(columns) <= {column.name for column in schema.columns}
