"""Compiling a kernel with numba, when it is installed and the job is long enough to repay loading it.

A kernel is written in the part of Python and numpy that numba accepts. It returns numbers or nothing, and
raises nothing. The environment variable SOILDECK_NUMBA may be `never` or `always`; anything else leaves the
choice to the job's size.
"""

import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from typing import Any, TypeVar, cast

from .plain import plain

Function = Callable[..., Any]
Kernel = TypeVar("Kernel", bound=Function)
WORTH_IT = 1.0  # seconds of plain running; loading numba and a cached kernel takes most of that


def wanted(seconds: float) -> bool:
    """Whether a job that would take about this long in plain Python should be compiled."""
    choice = os.environ.get("SOILDECK_NUMBA")
    if plain() or choice == "never" or (choice != "always" and seconds < WORTH_IT):
        return False
    return find_spec("numba") is not None


def accelerate(kernel: Kernel, *helpers: Function, seconds: float, otherwise: Kernel | None = None) -> Kernel:
    """The kernel, compiled if that is `wanted` and can be done; if not, `otherwise`, or the kernel as it is.

    `helpers` are all the functions that it calls. They must be in its file, as the cache watches no other.
    """
    in_python = otherwise or kernel
    if not wanted(seconds):
        return in_python
    versions = _versions(kernel, helpers)

    def call(*arguments: Any) -> Any:
        while versions:
            try:
                return versions[0](*arguments)
            except Exception:  # a kernel raises nothing, so the cache or the compiler failed before it began
                del versions[0]
        return in_python(*arguments)

    return cast(Kernel, call)


@cache
def _versions(kernel: Function, helpers: tuple[Function, ...]) -> list[Function]:
    """What to try, in order: numba with its cache, and without. Each is compiled when it is first called."""
    versions: list[Function] = []
    with suppress(Exception):  # numba may be for another numpy, or have nowhere to keep its cache
        import numba

        if not numba.config.DISABLE_JIT:  # type: ignore[attr-defined, unused-ignore]
            for helper in helpers:
                _register(helper)
            versions.append(numba.njit(error_model="numpy")(kernel))
            versions.insert(0, numba.njit(cache=True, error_model="numpy")(kernel))
    return versions


@cache
def _register(helper: Function) -> None:
    from numba.extending import register_jitable

    register_jitable(error_model="numpy", forceinline=True)(helper)
