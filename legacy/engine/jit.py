"""Compiling a kernel with numba, when it is installed and the job is long enough to repay loading it.

A kernel has one source, written in the part of Python and numpy that numba accepts. The environment
variable SOILDECK_NUMBA may be `never` or `always`; anything else leaves the choice to the job's size.
"""

import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from typing import Any, TypeVar, cast

Function = Callable[..., Any]
Kernel = TypeVar("Kernel", bound=Function)
WORTH_IT = 1.0  # seconds of plain running; loading numba and a cached kernel takes most of that


def wanted(seconds: float) -> bool:
    """Whether a job that would take about this long in plain Python should be compiled."""
    choice = os.environ.get("SOILDECK_NUMBA")
    if choice == "never" or (choice != "always" and seconds < WORTH_IT):
        return False
    return find_spec("numba") is not None


def accelerate(kernel: Kernel, *helpers: Function, seconds: float) -> Kernel:
    """The kernel, compiled if that is `wanted`. `helpers` are all the functions that it calls."""
    return cast(Kernel, _compiled(kernel, helpers) or kernel) if wanted(seconds) else kernel


def machine_code(kernel: Function, *helpers: Function, matrices: int, seconds: float) -> Function | None:
    """The compiled kernel, or None if that is not `wanted`. Later runs load it without importing numba.

    That spares half a second. The kernel must take that many C-contiguous matrices of reals, return nothing,
    make no array and raise nothing, and its helpers must be in its own file.
    """
    if not wanted(seconds):
        return None
    if os.name == "posix":
        from .machine_code import load

        with suppress(ImportError):  # numba is installed, but for another numpy
            if loaded := load(kernel, helpers, matrices):
                return loaded
    return _compiled(kernel, helpers)


@cache
def _compiled(kernel: Function, helpers: tuple[Function, ...]) -> Function | None:
    import pickle

    try:
        import numba
    except ImportError:  # installed, but for another numpy
        return None
    for helper in helpers:
        _register(helper)
    fresh = numba.njit(error_model="numpy")(kernel)
    try:
        current = numba.njit(cache=True, error_model="numpy")(kernel)
    except (RuntimeError, OSError):  # nowhere to keep the cache
        return cast(Function, fresh)

    def call(*arguments: Any) -> Any:
        """A kernel does no I/O, so these come from the cache, full or damaged, before the kernel starts."""
        nonlocal current
        try:
            return current(*arguments)
        except (OSError, EOFError, pickle.UnpicklingError):
            current = fresh
            return current(*arguments)

    return call


@cache
def _register(helper: Function) -> None:
    from numba.extending import register_jitable

    register_jitable(error_model="numpy")(helper)
