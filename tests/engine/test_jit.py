"""numba's cache is a convenience: no failure of it may cost the run."""

import pytest

from tests.support.processes import environment, posix, script

pytest.importorskip("numba")

CODE = """\
from legacy.engine.jit import accelerate
def twice(n): return 2 * n
kernel = accelerate(twice, seconds=0)
print(kernel is not twice, kernel(2), kernel(3))
"""


def output(folder, code):
    settings = environment(SOILDECK_NUMBA="always", NUMBA_CACHE_DIR=str(folder / "cache"))
    return script(folder, code, env=settings).communicate()


@posix
def test_a_cache_that_cannot_be_written(tmp_path):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))\n"
    assert output(tmp_path, limit + CODE) == ("True 4 6\n", "")


def test_a_cache_that_is_cut_short(tmp_path):
    output(tmp_path, CODE)
    (index,) = tmp_path.rglob("*.nbi")
    index.write_bytes(index.read_bytes()[:9])
    assert output(tmp_path, CODE) == ("True 4 6\n", "")
