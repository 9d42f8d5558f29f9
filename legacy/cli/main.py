"""The command group, and the one place where errors become exit statuses."""

import sys
from typing import Any

import click

from ..engine.version import __version__
from ..fortran.faults import DeckError
from .audit import audit
from .check import check
from .compare import diff, verify
from .console import tell
from .convert import convert
from .punch import punch, unpunch
from .run import run
from .samples import samples
from .status import Status
from .sweep import sweep


class _Main(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except DeckError as error:
            tell([str(f) for f in error.faults if not f.error], [str(f) for f in error.faults if f.error])
            sys.exit(Status.BAD_INPUT)
        except (KeyboardInterrupt, click.Abort):
            tell([], ["interrupted"])
            sys.exit(Status.INTERRUPTED)
        except MemoryError:
            tell([], ["out of memory"])
            sys.exit(Status.BREAKDOWN)


@click.group(
    "soildeck",
    cls=_Main,
    commands=[run, check, unpunch, punch, sweep, audit, verify, diff, samples, convert],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
@click.version_option(__version__, prog_name="soildeck")
def main() -> None:
    """Soil-mechanics programs of 1970-85, run from their card decks.

    Exit status: 0 fine; 1 listings differ; 2 bad deck or bad usage; 3 the run broke down, or was doubted
    under --strict.
    """
