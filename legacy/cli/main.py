"""The command group, and the one place where errors become exit statuses."""

import glob
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any

import click

from ..engine.version import __version__
from ..fortran.faults import DeckError, visible
from .console import examples, tell, tell_refusal
from .status import Status

# Each command's module is imported only when that command is given.
_COMMANDS = {
    "run": "run",
    "explain": "explain",
    "check": "check",
    "unpunch": "punch",
    "punch": "punch",
    "sweep": "sweep",
    "audit": "audit",
    "verify": "verify",
    "diff": "diff",
    "recover": "recover",
    "samples": "samples",
    "convert": "convert",
}


def _command(name: str) -> click.Command:
    command: click.Command = getattr(import_module(f".{_COMMANDS[name]}", __package__), name)
    return command


def expanded(word: str) -> list[str]:
    """What a Unix shell would make of * and ?, which Windows' shells leave alone.

    click would also expand brackets, and so run site1.dat when it is given site[1].dat.
    """
    found = sorted(glob.glob(word.replace("[", "[[]"))) if "*" in word or "?" in word else []
    return found or [word]


class _Main(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:  # with them all at hand, click can suggest the nearest
            self.commands = {name: _command(name) for name in _COMMANDS}
            return None
        return _command(cmd_name)

    def main(self, args: Sequence[str] | None = None, *more: Any, **named: Any) -> Any:
        if args is None and os.name == "nt":
            args = [name for word in sys.argv[1:] for name in expanded(word)]
        return super().main(args, *more, **named)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except DeckError as error:
            tell_refusal(error)
            sys.exit(Status.BAD_INPUT)
        except click.UsageError as error:
            lines = error.format_message().split("\n")
            if all(map(str.isprintable, lines)):
                raise
            # It quotes a word whose control characters a terminal would obey.
            raise click.UsageError("\n".join(map(visible, lines)), error.ctx) from None
        except (KeyboardInterrupt, click.Abort):
            tell([], ["interrupted"])
            sys.exit(Status.INTERRUPTED)
        except MemoryError:
            tell([], ["out of memory"])
            sys.exit(Status.BREAKDOWN)


@click.group(
    "soildeck",
    cls=_Main,
    epilog=examples("soildeck samples decks", "soildeck run swell1 decks/swell1/wyoming.dat -o wyoming.lst"),
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
@click.version_option(__version__, prog_name="soildeck")
def main() -> None:
    """Soil-mechanics programs of 1970-85, run from their card decks.

    Exit status: 0 fine; 1 listings differ; 2 bad deck or bad usage; 3 the run broke down, or was doubted
    under --strict.
    """
