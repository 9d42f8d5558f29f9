"""The names of a command's outputs."""

import click


def refuse_empty(**names: str | None) -> None:
    """A script's variable that is not set gives an empty name, and that must not pass for no output."""
    for flag, name in names.items():
        if name == "":
            raise click.BadParameter("the name is empty", param_hint=f"'--{flag}'")
