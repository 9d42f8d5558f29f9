import shutil
from pathlib import Path

import pytest

from tests.cli.decks import RESULT
from tests.support.decks import ROOT
from tests.verify.archives import DECK, LISTING, put


@pytest.fixture
def archive(tmp_path):
    """A user's copy of SWELL1's decks and goldens."""
    for folder in ("decks", "golden"):
        shutil.copytree(ROOT / folder / "swell1", tmp_path / folder / "swell1")
    return tmp_path


@pytest.fixture
def small(tmp_path, monkeypatch):
    """The folder arch/yong, with one case that passes: job. The test stands above arch."""
    monkeypatch.chdir(tmp_path)
    put(tmp_path / "arch/yong", {"job.dat": DECK, "job.lst": LISTING})
    return tmp_path / "arch/yong"


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def bag(here):
    """The archive of SWELL1's published run."""
    RESULT.write_archive("bag")
    return Path("bag")
