"""Drawings as part of the page, each with its caption."""

import re
from collections.abc import Iterable

from ...runner.registry import find
from ..figures import Drawing
from .markup import safe

_PREAMBLE = re.compile(r"\A.*?(?=<svg)|<metadata>.*?</metadata>|<style.*?</style>", re.S)
_TAG = re.compile(r"<[^>]*>")
_NAME = re.compile(r' id="|href="#|url\(#')
_DOUBTED = (
    "<b>DOUBTED</b> is soildeck's mark, not the original's. It stands on every drawing of a run whose own "
    "numbers suggest that one of its results is wrong, however faithfully it is reproduced."
)


def figure(name: str, drawing: Drawing, caption: str, programs: Iterable[str]) -> str:
    """`name` is its anchor, and `caption` is HTML. A doubt of one of the `programs` is explained."""
    if drawing.doubts:
        meanings = {check.name: check.meaning for program in programs for check in find(program).checks}
        doubts = (f"<code>{doubt}</code>: {safe(meanings[doubt])}." for doubt in drawing.doubts)
        caption += f"<br><small>{_DOUBTED} {' '.join(doubts)}</small>"
    svg = _PREAMBLE.sub("", drawing.svg.decode())
    svg = _TAG.sub(lambda tag: _NAME.sub(rf"\g<0>{name}-", tag[0]), svg)  # no two drawings share a name
    return f'<figure id="{name}">{svg}<figcaption>{caption}</figcaption></figure>'


def gallery(heading: str, figures: Iterable[str]) -> str:
    """Figures under a heading, which is HTML. They print on upright pages of their own."""
    return f'<div class="gallery">{heading}<div class="plots">{"".join(figures)}</div></div>'
