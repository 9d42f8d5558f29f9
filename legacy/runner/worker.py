"""The parent's end of a worker process: starting it, talking to it, and seeing it end."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import IO, Any

from . import serving

# Unlike multiprocessing's, this start does not run the caller's script again.
_START = (
    "import sys; sys.path[:] = sys.argv[1:]; import signal; signal.signal(signal.SIGINT, signal.SIG_IGN); "
    f"import {serving.__name__} as serving; serving.main()"
)


class Worker:
    """Making one raises OSError if no process can be started."""

    def __init__(self, function: Callable[[Any], Any], others: Iterable["Worker"] = ()) -> None:
        self._sending = threading.Lock()
        self._started: subprocess.Popen[bytes] | None = None
        self._function = b""
        # A fork is ready at once, but is safe only on Linux and in a process with one thread.
        if sys.platform == "linux" and threading.active_count() == 1:
            self._pid, self._tasks, self._results = _fork(function, others)
            return
        if getattr(sys, "frozen", False) or not sys.executable:
            raise OSError("there is no interpreter to start")
        try:
            self._function = pickle.dumps(function)
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            raise OSError(error) from None
        self._started = subprocess.Popen(
            [sys.executable, "-c", _START, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={"OPENBLAS_NUM_THREADS": "1", **os.environ},
        )
        assert self._started.stdin and self._started.stdout
        self._pid, self._tasks, self._results = self._started.pid, self._started.stdin, self._started.stdout

    def ready(self) -> bool:
        """Wait until it has the function; False if it cannot load it."""
        if self._function:
            self.send(self._function)
        return self.receive() is not None

    def send(self, message: bytes) -> None:
        with self._sending, suppress(OSError, ValueError):  # it has ended, which `receive` will show
            serving.send(self._tasks, message)

    def receive(self) -> bytes | None:
        """The next message; None once the process has ended."""
        return serving.receive(self._results)

    def dismiss(self) -> None:
        """Have it end, even in the middle of a task."""
        with self._sending, suppress(OSError):
            self._tasks.close()

    def reap(self) -> str:
        """Wait for its end, and say what that was."""
        self.dismiss()
        self._results.close()
        code = 0
        with suppress(ChildProcessError):  # the caller ignores SIGCHLD
            code = (
                self._started.wait()
                if self._started
                else os.waitstatus_to_exitcode(os.waitpid(self._pid, 0)[1])
            )
        return f"was killed by signal {-code}" if code < 0 else f"ended with status {code}"


def _fork(function: Callable[[Any], Any], others: Iterable[Worker]) -> tuple[int, IO[bytes], IO[bytes]]:
    ends = [*os.pipe(), *os.pipe()]
    its_tasks, tasks, results, its_results = map(open, ends, ("rb", "wb", "rb", "wb"))
    with its_tasks, its_results:
        try:
            pid = os.fork()
        except OSError:
            tasks.close()
            results.close()
            raise
        if not pid:
            try:
                for pipe in (tasks, results, *(other._tasks for other in others)):
                    pipe.close()  # or the parent's death would not close them
                serving.serve(function, its_tasks, its_results)
            finally:
                os._exit(1)
    return pid, tasks, results
