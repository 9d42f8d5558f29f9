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
