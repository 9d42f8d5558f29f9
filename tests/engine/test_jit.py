"""numba's cache is a convenience: no failure of it may cost the run."""

import pytest

from tests.support.processes import environment, posix, script

pytest.importorskip("numba")
pytestmark = pytest.mark.slow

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


MATRIX = """\
import sys, numpy
from legacy.engine.jit import machine_code
def last(row): return row[len(row) - 1]
def total(one, other): one[0, 0] = last(one[1]) + last(other[0]) + ADDED
ADDED = {}
one = numpy.arange(6.0).reshape(2, 3)
machine_code(total, last, matrices=2, seconds=0)(one, numpy.ones((1, 4)))
print(one[0, 0], "numba" in sys.modules)
"""


@posix
def test_machine_code_is_loaded_without_numba_unless_it_is_damaged_or_stale(tmp_path):
    assert output(tmp_path, MATRIX.format(1)) == ("7.0 True\n", "")
    assert output(tmp_path, MATRIX.format(1)) == ("7.0 False\n", "")
    (file,) = tmp_path.rglob("*.o")
    file.write_bytes(file.read_bytes()[:-1] + b"?")
    assert output(tmp_path, MATRIX.format(1)) == ("7.0 True\n", "")
    assert output(tmp_path, MATRIX.format(2)) == ("8.0 True\n", "")


@posix
def test_machine_code_with_nowhere_to_keep_it(tmp_path):
    (tmp_path / "cache").write_text("a file where the folder should be")
    assert output(tmp_path, MATRIX.format(1)) == ("7.0 True\n", "")
