from pathlib import Path

import pytest

from tests.named.generated import SITE


@pytest.fixture
def site(tmp_path, monkeypatch):
    """Writes the deck with one text replaced, in a folder that is not the current one."""
    monkeypatch.chdir(tmp_path)
    Path("job").mkdir()

    def write(old="", new="", **files):
        assert old in SITE
        for name, text in files.items():
            Path(f"job/{name}.csv").write_bytes(text.encode("utf-8-sig"))
        Path("job/site.toml").write_text(SITE.replace(old, new, 1), "utf-8")
        return "job/site.toml"

    return write
