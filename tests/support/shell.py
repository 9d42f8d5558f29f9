"""Running the command line."""

import os
import re
import shlex
import subprocess
import sys

from click.testing import CliRunner

from legacy.cli.main import main
from tests.support.processes import environment, start

COMMAND = [sys.executable, "-m", "legacy"]
_NAMES = (
    f'soildeck() {{ {shlex.join(COMMAND)} "$@"; }}; python() {{ {shlex.quote(sys.executable)} "$@"; }}; '
    'python3() { python "$@"; }; '
)


def soildeck(*words, input=None):
    """In this process. An exception that would have been a traceback is raised."""
    return CliRunner().invoke(main, [str(word) for word in words], input=input, catch_exceptions=False)


def process(*words, **settings):
    """In a process of its own."""
    return _run([*COMMAND, *map(str, words)], settings)


def shell(line, **settings):
    """A line of bash, in which `soildeck` and `python` are this checkout's. A pipe fails if any part does."""
    return _run(["bash", "-o", "pipefail", "-c", _NAMES + line], settings)


def terminal(*words, stream="stderr"):
    """The rows that this stream leaves on a terminal of 100 columns."""
    ours, theirs = os.openpty()
    running = start([*COMMAND, *words], env=environment(COLUMNS="100"), **{stream: theirs})
    os.close(theirs)
    shown = b""
    try:
        while more := os.read(ours, 2**16):
            shown += more
    except OSError:
        pass
    os.close(ours)
    running.communicate()
    rows = re.sub(r"\x1b\[\d+m", "", shown.decode()).removesuffix("\r\n").split("\r\n")
    return [row.rpartition("\r")[2] for row in rows]


def _run(words, settings):
    usual = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "env": environment(), "timeout": 300}
    return subprocess.run(words, encoding="utf-8", **usual | settings)
