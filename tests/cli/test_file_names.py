"""Control characters in a file's name do not reach the terminal."""

import pytest

from tests.named.generated import SITE
from tests.support.shell import soildeck


@pytest.mark.parametrize(
    "arguments",
    [
        ("run", "swell1", "a\ab"),
        ("run", "swell1", "a.toml"),
        ("run", "swell1", "b.toml", "-o", "a\ab/c"),
        ("punch", "a\ab"),
    ],
)
def test_a_message_shows_a_mark_for_each(arguments, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.toml").write_text(SITE.replace("table3 =", 'table3 = "a\\u0007b.csv"\nrest ='))
    (tmp_path / "b.toml").write_text(SITE)
    done = soildeck(*arguments)
    assert done.exit_code == 2 and "a?b" in done.stderr and "\a" not in done.stderr
