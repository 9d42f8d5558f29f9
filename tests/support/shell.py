"""Running the command line."""

import subprocess
import sys

from click.testing import CliRunner

from legacy.cli.main import main

COMMAND = [sys.executable, "-m", "legacy"]


def soildeck(*words, input=None):
    """In this process. An exception that would have been a traceback is raised."""
    return CliRunner().invoke(main, [str(word) for word in words], input=input, catch_exceptions=False)


def process(*words, **settings):
    """In a process of its own."""
    return subprocess.run(
        [*COMMAND, *map(str, words)], capture_output=True, text=True, timeout=300, **settings
    )
