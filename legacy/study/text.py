"""Numbers and columns, as a study prints them."""

from collections.abc import Sequence


def number(value: float) -> str:
    """To four significant digits, all of them shown."""
    return f"{value:#.4g}".removesuffix(".")


def aligned(lines: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return ["   ".join(map(str.ljust, line, widths)).rstrip() for line in lines]


def heading(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def rank(key: str) -> int:
    """Headline results in the order to show them: `heave`, then `heave[2]`, then `heave[16 days]`."""
    parts = key.partition("[")[2].removesuffix("]")
    return 0 if not parts else 1 if parts.isdigit() else 2
