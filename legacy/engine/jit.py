"""Compiling a kernel with numba, when it is installed and the job is long enough to repay loading it.

A kernel has one source, written in the part of Python and numpy that numba accepts. The environment
variable SOILDECK_NUMBA may be `never` or `always`; anything else leaves the choice to the job's size.
"""

import os
import pickle
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from typing import Any, TypeVar, cast

Kernel = TypeVar("Kernel", bound=Callable[..., Any])
WORTH_IT = 1.0  # seconds of plain running; loading numba and a cached kernel takes most of that


def wanted(seconds: float) -> bool:
    """Whether a job that would take about this long in plain Python should be compiled."""
    choice = os.environ.get("SOILDECK_NUMBA")
    if choice == "never" or (choice != "always" and seconds < WORTH_IT):
        return False
    return find_spec("numba") is not None


def accelerate(
    kernel: Kernel, *helpers: Callable[..., Any], seconds: float, allocates: bool = True
) -> Kernel:
    """The kernel, compiled if that is `wanted`. `helpers` are all the functions that it calls.

    A kernel that makes no array runs faster without reference counting: say so with `allocates`.
    """
    return cast(Kernel, _compiled(kernel, helpers, allocates)) if wanted(seconds) else kernel


@cache
def _compiled(kernel: Callable[..., Any], helpers: tuple[Callable[..., Any], ...], allocates: bool) -> Any:
    try:
        import numba
    except ImportError:  # installed, but for another numpy
        return kernel
    for helper in helpers:
        _register(helper, allocates)
    fresh = numba.njit(error_model="numpy", _nrt=allocates)(kernel)
    try:
        current = numba.njit(cache=True, error_model="numpy", _nrt=allocates)(kernel)
    except (RuntimeError, OSError):  # nowhere to keep the cache
        return fresh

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
def _register(helper: Callable[..., Any], allocates: bool) -> None:
    from numba.extending import register_jitable

    register_jitable(error_model="numpy", _nrt=allocates)(helper)
