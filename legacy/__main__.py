"""The `soildeck` command as a process of its own; also `python -m legacy`."""

import atexit
import gc
import os
import signal
import sys
from contextlib import suppress
from importlib.util import find_spec, module_from_spec


def start() -> None:
    """Tune the process for one short run, as a library must not, and run the command."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no matrix here repays starting threads
    os.environ.pop("MPLBACKEND", None)  # no window is opened, and Jupyter's may not be installed here
    gc.set_threshold(400_000)
    status: list[int] = []
    atexit.register(_leave, status)  # first, so that it runs after the handlers of any library
    # fortranformat's __init__ only looks up its own version, which takes a tenth of a short run. It is
    # skipped, and the reader is imported from its own module.
    if package := find_spec("fortranformat"):
        sys.modules.setdefault("fortranformat", module_from_spec(package))
    from .cli.streams import guarded
    from .runner.signals import StopHandler

    stop = StopHandler()
    try:
        stop.install()
        with guarded():
            from .cli.main import main

            main()
    except KeyboardInterrupt:  # before a command has begun
        sys.exit(128 + signal.SIGINT)
    except SystemExit as ended:
        status += [ended.code] if isinstance(ended.code, int) else []
        raise
    finally:
        if stop.first not in (0, signal.SIGINT):  # what was finished is written: now end as was asked
            signal.signal(stop.first, signal.SIG_DFL)
            signal.raise_signal(stop.first)


def _leave(status: list[int]) -> None:
    """End without taking the interpreter apart, which is a tenth of a short run. All is written by now."""
    # A debugger or a coverage tool has its own work to finish, and a later exception its own status.
    if status and sys.gettrace() is None and not hasattr(sys, "last_value"):
        for stream in filter(None, (sys.__stdout__, sys.__stderr__)):
            with suppress(OSError, ValueError):
                stream.flush()
        os._exit(status[0])


if __name__ == "__main__":
    start()
