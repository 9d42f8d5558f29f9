import pytest

from tests.cli.decks import WYOMING


@pytest.fixture
def deck(tmp_path, monkeypatch):
    """a.dat, in the current folder."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.dat").write_text(WYOMING)
    return tmp_path / "a.dat"
