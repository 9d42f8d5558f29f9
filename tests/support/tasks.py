"""Work for the pool's tests, in a module that a fresh interpreter can import."""

import os
import time
from contextlib import suppress
from pathlib import Path


def act(task):
    what, value = task
    if what == "kill":
        os.kill(os.getpid(), value)
    if what == "spin":
        try:
            Path(value, str(os.getpid())).touch()
            for _ in range(6000):
                time.sleep(0.01)
        except KeyboardInterrupt:
            return "cut"
    if what == "deaf":
        for mark in ("begun", "interrupted"):
            with suppress(KeyboardInterrupt):
                Path(value, mark).touch()
                for _ in range(6000):
                    time.sleep(0.01)
    return os.getpid() if what == "pid" else 1 / value if what == "divide" else value
