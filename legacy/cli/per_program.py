"""Commands that take a PROGRAM, whose options are those that the program declares."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import click

from ..engine.options import Option
from ..runner.registry import PROGRAMS, find

if TYPE_CHECKING:
    from ..engine.program import Program


class ProgramGroup(click.Group):
    """A group with a subcommand for each program, built only when it is asked for."""

    def __init__(self, name: str, build: Callable[["Program[Any]"], click.Command], **settings: Any) -> None:
        super().__init__(name, subcommand_metavar="PROGRAM [ARGS]...", **settings)
        self._build = build

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(PROGRAMS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        command = self._build(find(cmd_name))
        command.epilog = command.epilog or self.epilog
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Let options stand before the program's name as well as after it."""
        if args and args[0].startswith("-"):
            places = [n for n, word in enumerate(args) if word.lower() in PROGRAMS]
            place = next((n for n in places if not self._wants_value(ctx, args[n], args[:n])), None)
            if place is not None:
                args = [args[place], *args[:place], *args[place + 1 :]]
            elif places:
                ctx.fail(f"Missing PROGRAM: {args[places[0]]!r} is the value of {args[places[0] - 1]}.")
        return super().parse_args(ctx, args)

    def _wants_value(self, ctx: click.Context, program: str, before: list[str]) -> bool:
        """Whether the words before a program's name end in an option of which that name is the value."""
        command = self.get_command(ctx, program)
        parser = command.make_parser(click.Context(command, ctx, ignore_unknown_options=True))
        try:
            parser.parse_args(before)
        except click.BadOptionUsage:
            return True
        return False

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Programs"):
            formatter.write_dl(list(PROGRAMS.items()))


def flag(option: Option) -> click.Option:
    """The flag for a program's option. Its value is checked by the option itself, as for Python callers."""
    name = f"--{option.name.replace('_', '-')}"
    if option.kind == "flag":
        return click.Option([name], is_flag=True, help=option.help)
    choices = f"[{'|'.join(map(str, option.choices))}]" if option.choices else None
    return click.Option(
        [name],
        help=option.help + (f"  [default: {option.default}]" if option.default is not None else ""),
        metavar=option.metavar or choices or ("VALUE" if option.kind == "value" else "FILE"),
        multiple=option.multiple,
    )
