"""Starting processes and watching them."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
posix = pytest.mark.skipif(os.name != "posix", reason="needs the devices, signals or terminals of Unix")
links = pytest.mark.skipif(os.name != "posix", reason="Wine makes no symbolic links")


def environment(**more):
    """In which a process finds this checkout from any folder."""
    return {**os.environ, "PYTHONPATH": str(ROOT), **more}


def start(words, **settings):
    """In a process group of its own, as a shell would."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "env": environment()}
    return subprocess.Popen(list(map(str, words)), text=True, start_new_session=True, **pipes | settings)


def script(folder, code, **settings):
    (folder / "script.py").write_text(code, "utf-8")
    return start([sys.executable, folder / "script.py"], cwd=folder, **settings)


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def alive(pid):
    if os.name != "posix":
        return str(pid) in subprocess.check_output(["tasklist", "/FI", f"PID eq {pid}"], text=True)
    if sys.platform != "linux":
        return subprocess.run(["ps", "-p", str(pid)], capture_output=True).returncode == 0
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False
