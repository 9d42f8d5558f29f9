"""The report's plots and audit of a case's run."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice
from pathlib import Path

from ..fortran.faults import DeckError
from ..output.drawing import render
from ..study.audit import audit
from .markup import safe, safe_lines, without_folders
from .outcome import Done, Outcome

_FIGURES = 6
_SECONDS = 60  # for each of an audit's finer runs
_PREAMBLE = re.compile(r"\A.*?(?=<svg)|<metadata>.*?</metadata>|<style.*?</style>", re.S)
_TAG = re.compile(r"<[^>]*>")
_NAME = re.compile(r' id="|href="#|url\(#')


def studies(number: int, outcome: Outcome) -> Iterator[str]:
    """Of the run called `run`, or else of the first."""
    done = outcome.runs.get("run") or next(iter(outcome.runs.values()), None)
    if done is None:
        return
    of = f" of {safe(Path(done.deck.name).name)}" * (len(outcome.runs) > 1)
    for title, part in (("Plot", partial(_plots, number)), ("Audit", _audit)):
        yield f"<h3>{title}{of}</h3>"
        try:
            yield part(done)
        except DeckError as error:
            yield f"<p>None: {safe(str(error))}.</p>"
        except Exception as error:  # the verdicts must still be reported
            yield f"<p>None: soildeck itself failed: {safe(repr(error))}.</p>"


def _plots(number: int, done: Done) -> str:
    images = list(render(lambda: islice(done.result.figures(), _FIGURES + 1), Path("plot.svg")).values())
    if not images:
        raise DeckError("this run has nothing to draw")
    shown = (_inline(image.decode(), f"plot-{number}-{n}-") for n, image in enumerate(images[:_FIGURES]))
    more = f"<p>These are the first {_FIGURES}; <code>run --plot</code> gives all.</p>" * (
        len(images) > _FIGURES
    )
    return f'<div class="plots">{"".join(shown)}</div>{more}'


def _inline(svg: str, prefix: str) -> str:
    """A drawing as part of the page, with names that no other drawing has."""
    named = _TAG.sub(lambda tag: _NAME.sub(rf"\g<0>{prefix}", tag[0]), _PREAMBLE.sub("", svg))
    return f"<figure>{named}</figure>"


def _audit(done: Done) -> str:
    options = {name: value for name, value in done.options.items() if name != "fix"}
    text = audit(done.result.program, done.deck, seconds=_SECONDS, **options)["text"]
    lines = without_folders(text, [Path(done.deck.name)]).splitlines()
    return f'<pre class="audit">{safe_lines(lines)}</pre>'
