"""numba is a convenience: no failure of it, or of its cache, may cost the run."""

import pytest

from tests.support.processes import environment, posix, script

pytest.importorskip("numba")
pytestmark = pytest.mark.slow

# The stand-in gives other numbers, to show which of the two has run.
CODE = """\
from legacy.engine.jit import accelerate
def twice(n): return 2 * n
kernel = accelerate(twice, seconds=0, otherwise=lambda n: -n)
print(kernel(2), kernel(3))
"""
COMPILED, IN_PYTHON = ("4 6\n", ""), ("-2 -3\n", "")


def output(folder, code=CODE, **settings):
    usual = {"SOILDECK_NUMBA": "always", "SOILDECK_PLAIN": "0", "NUMBA_CACHE_DIR": str(folder / "cache")}
    return script(folder, code, env=environment(**usual | settings)).communicate()


@posix
def test_a_cache_that_cannot_be_written(tmp_path):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))\n"
    assert output(tmp_path, limit + CODE) == COMPILED


def test_a_cache_that_is_cut_short(tmp_path):
    assert output(tmp_path) == COMPILED
    (index,) = tmp_path.rglob("*.nbi")
    index.write_bytes(index.read_bytes()[:9])
    assert output(tmp_path) == COMPILED
    assert index.stat().st_size > 9, "it is mended, or every later run would compile again"


def test_a_cache_whose_code_is_damaged(tmp_path):
    assert output(tmp_path) == COMPILED
    (code,) = tmp_path.rglob("*.nbc")
    code.write_bytes(bytes(100))
    assert output(tmp_path) == COMPILED


def test_nowhere_to_keep_a_cache(tmp_path):
    """Each folder that numba would try has a file in its way."""
    for name in ("cache", "__pycache__"):
        (tmp_path / name).touch()
    assert output(tmp_path, HOME=str(tmp_path / "cache"), XDG_CACHE_HOME=str(tmp_path / "cache")) == COMPILED


KERNEL = """\
from pair import Pair
def helper(n): return 2 * n
def kernel(pair): return helper(pair.a)
"""
PAIR = "from collections import namedtuple\nPair = namedtuple('Pair', 'a b')\n"
USE = """\
import pathlib, sys
sys.dont_write_bytecode = True
from legacy.engine.jit import accelerate
from kernels import Pair, helper, kernel
{}
print(accelerate(kernel, helper, Pair, seconds=0, otherwise=repr)(Pair(a=1, b=5)))
"""


@pytest.mark.parametrize(
    ("file", "upgraded", "expected"),
    [("kernels.py", KERNEL.replace("2 *", "3 *"), "3\n"), ("pair.py", PAIR.replace("a b", "b a"), "2\n")],
    ids=["helper", "tuple"],
)
def test_a_program_left_open_over_an_upgrade_leaves_no_old_code(file, upgraded, expected, tmp_path):
    (tmp_path / "kernels.py").write_text(KERNEL, "utf-8")
    (tmp_path / "pair.py").write_text(PAIR, "utf-8")
    upgrade = f"pathlib.Path({str(tmp_path / file)!r}).write_text({upgraded!r}, 'utf-8')"
    assert output(tmp_path, USE.format(upgrade)) == ("2\n", "")
    assert output(tmp_path, USE.format("")) == (expected, "")


def test_a_second_run_takes_the_code_from_the_cache(tmp_path):
    (tmp_path / "kernels.py").write_text(KERNEL, "utf-8")
    (tmp_path / "pair.py").write_text(PAIR, "utf-8")
    first, second = (output(tmp_path, USE.format(""), NUMBA_DEBUG_CACHE="1")[0] for _ in range(2))
    assert "data saved" in first and "data loaded" in second and "data saved" not in second


@pytest.mark.parametrize(
    "setting", [{"NUMBA_DISABLE_JIT": "1"}, {"SOILDECK_PLAIN": "1"}, {"SOILDECK_NUMBA": "never"}], ids=str
)
def test_a_setting_that_turns_compiling_off(setting, tmp_path):
    assert output(tmp_path, **setting) == IN_PYTHON


def test_a_kernel_that_numba_refuses(tmp_path):
    assert output(tmp_path, CODE.replace("2 * n", "object()")) == IN_PYTHON


def test_a_numba_that_cannot_be_imported(tmp_path):
    (tmp_path / "numba.py").write_text("raise OSError('its library is missing')", "utf-8")
    assert output(tmp_path) == IN_PYTHON
