"""Work for the pool's tests, in a module that a fresh interpreter can import."""

import os
import time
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
    return os.getpid() if what == "pid" else 1 / value if what == "divide" else value
