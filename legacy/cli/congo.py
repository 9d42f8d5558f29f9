"""CONGO's questions, for `soildeck run con1d --interactive`. Those about the Cyber's job are left out."""

import os
import re
import shlex
from typing import Any

import click

from ..output.drawing import plot_format
from ..output.targets import check_targets
from .console import read_input
from .questions import AskAgainError, items, number, question, say

_DECK = "ENTER NAME OF CONSOLIDATION TEST DATA FILE"
_OUTPUT = "ENTER YOUR OUTPUT CONTROL NUMBER OR 9 FOR MORE INFO"
_OUTPUT_INFO = """\
0 - FORMATTED COPY OF DATA FILE + CONSOLIDATION TEST ANALYSIS
1 - CONSOLIDATION TEST + CONSOLIDATION PARAMETERS ANALYSES
    WITH A FORMATTED COPY OF THE DATA FILE
2 - SAME AS 1 WITHOUT DATA FILE
3 - CONSOLIDATION TEST ANALYSIS ONLY
4 - ABRIDGED CONSOLIDATION TEST ANALYSIS(PHASE RELATIONS ONLY)
5 - CONSOLIDATION PARAMETERS ANALYSIS ONLY"""
_DRY_WEIGHT = """\
ENTER A NUMBER TO DEFINE THE INPUT TO USE WHEN CALCULATING SPEC. DRY WEIGHT
1) - INITIAL MOISTURE, OR 2) - MEASURED FINAL WEIGHTS"""
_EXECUTION = """\
ENTER A TWO DIGIT NUMBER TO DEFINE YOUR JOB'S EXECUTION
ENTER 99 FOR MORE INFO"""
_EXECUTION_INFO = """\
THE FIRST DIGIT ENTERED (THE TENS' DIGIT) IS THE NUMBER
OF TIME CONSOLIDATION CURVES THAT YOU WANT TO ADJUST,
THAT IS, CHANGE THE DEGREE OF THE POLYNOMIAL CURVE
THAT FITS THE TIME-CONSOLIDATION DATA, AT ANY ONE PRESSURE.
IF YOU DO NOT WANT TO CHANGE ANY CURVE FITS, ENTER ZERO.
THE SECOND DIGIT ENTERED DEFINES THE MODE OF EXECUTION
1 OR 2 - FULL OUTPUT AND PLOTS
3 - NO OUTPUT, PLOTS ONLY
4 - FULL OUTPUT, NO PLOTS (THE SAME AS NO SECOND DIGIT)
AN EXAMPLE IS 02, MEANING NO CURVE ADJUSTMENTS, WITH OUTPUT AND PLOTS"""
_ADJUSTMENTS = """\
ENTER THE PRESSURE ON THE CURVE(S) TO BE ADJUSTED
AND THE INTEGER NUMBER THAT THE POLYNOMIAL ORDER IS TO
BE REDUCED BY. EX. 400.0,4"""
_PLOT = "ENTER A NAME FOR YOUR PLOT FILE (.pdf, .svg OR .png)"
_PLOTS_ONLY, _NO_PLOTS = 3, 4


def ask(settings: dict[str, Any]) -> dict[str, Any]:
    """The command line's settings, with the answers in place of those that it does not give."""
    if settings["control"] is not None:
        raise click.UsageError("--interactive asks for what --control holds; give one or the other")
    if "-" in settings["decks"]:
        raise click.UsageError(
            "--interactive reads its answers from standard input, so the deck must be a file"
        )
    decks = settings["decks"] or (question(_DECK, _deck, "the name of the data file"),)
    if len(decks) == 1 and not os.path.exists(decks[0]):
        read_input(decks[0])  # say so before the questions
    answers: dict[str, Any] = {}
    if settings["iout"] is None:
        answers["iout"] = question(_OUTPUT, _output, "the output control number")
    if settings["itdw"] is None:
        answers["itdw"] = question(_DRY_WEIGHT, _dry_weight, "the choice of dry weight")
    if not settings["adjust"]:
        answers |= _execution(settings, decks)
    if answers:
        given = [(name, v) for name, vs in answers.items() for v in (vs if isinstance(vs, tuple) else [vs])]
        say("soildeck: as options: " + shlex.join(word for n, v in given for word in (f"--{n}", str(v))))
    return {**settings, **answers, "decks": decks}


def _execution(settings: dict[str, Any], decks: tuple[str, ...]) -> dict[str, Any]:
    NPADJ, mode = question(_EXECUTION, _two_digits, "the two digit number")
    answers: dict[str, Any] = {
        "adjust": tuple(
            question(
                _ADJUSTMENTS if n == 1 else f"CURVE {n} OF {NPADJ}", _adjustment, f"adjustment {n} of {NPADJ}"
            )
            for n in range(1, NPADJ + 1)
        )
    }
    optional = mode != _PLOTS_ONLY

    def plot(answer: str) -> str | None:
        if optional and answer.upper() in ("", "NONE"):
            return None
        plot_format(answer)
        check_targets([answer], decks)
        return answer

    if mode != _NO_PLOTS and not settings["plot"]:
        text = _PLOT + (", OR 'NONE' FOR NO PLOTS" if optional else "")
        if name := question(text, plot, "the name of the plot file", optional=optional):
            answers["plot"] = name
    if mode == _PLOTS_ONLY and not settings["output"] and len(decks) == 1:
        answers["output"] = os.devnull
    return answers


def _deck(answer: str) -> str:
    if answer in ("", "-"):
        raise ValueError("expected the name of a file")
    read_input(answer)
    return answer


def _output(answer: str) -> int:
    if answer == "9":
        raise AskAgainError(_OUTPUT_INFO)
    if not re.fullmatch("[0-5]", answer):
        raise ValueError("expected a number from 0 to 5, or 9")
    return int(answer)


def _dry_weight(answer: str) -> int:
    if answer not in ("1", "2"):
        raise ValueError("expected 1 or 2")
    return int(answer)


def _two_digits(answer: str) -> tuple[int, int]:
    """NPADJ and the mode of execution."""
    if re.fullmatch("[0-9]9", answer):
        raise AskAgainError(_EXECUTION_INFO)
    if not re.fullmatch("[0-9][1-4]?", answer):
        raise ValueError("expected the number of curves to adjust and a mode from 1 to 4, such as 04; or 99")
    return int(answer[0]), int(answer[1:] or _NO_PLOTS)


def _adjustment(answer: str) -> str:
    """As a value of --adjust."""
    pressure, degrees = items(answer, 2, "400.0,4")
    if not 0 < (PADJ := number(pressure)) < 1e5 or not re.fullmatch("[0-9]{1,2}", degrees):
        raise ValueError("expected a pressure above 0 and a whole number, such as 400.0,4")
    return f"{PADJ:.12g}:{int(degrees)}"
