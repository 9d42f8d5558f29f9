"""The shell commands that a page of the manual shows.

Every indented block, and every `sh` or `console` fence, is commands. One must end with status 0, or with
that of a closing `# status N`. If the commands begin with `$ `, the lines between them must be in their
output, where `...` stands for any text; a line `? ANSWER` is typed. An inline `soildeck ...` that names a
file under decks/ or golden/ is a command too. Comments do the rest:

    <!-- file NAME -->        the fence below is saved as NAME
    <!-- given: COMMAND -->   makes a file that stands for one of the reader's; $ROOT is the checkout
    <!-- not run: WHY -->     the block below is exempt, for one of the reasons in EXEMPT
"""

import re
import textwrap
from dataclasses import dataclass, field

EXEMPT = {
    "installs": r".*\bpip install .*",
    "Windows": r"py .*|.*\w\\\w.*",
    "development": r"(\w+=\S+ )*(python -m tests\.\S+|bash \.ci/run|pytest)( .*)?",
}
_PART = re.compile(
    r"(?:^<!-- (?:file (?P<file>\S+)|not run: (?P<why>[^\n]*?)) -->\n+)?"
    r"(?:^(?P<margin> *)```(?P<language>\w*)[^\n]*\n(?P<fenced>.*?)^ *```$"
    r"|(?<=\n\n)(?P<indented>(?:    [^\n]*\n(?:\n+(?=    ))?)+)"
    r"|(?<=-->\n)(?P<commented>(?:    [^\n]*\n)+))"
    r"|^<!-- given: (?P<given>.*?) -->$"
    r"|`(?P<inline>soildeck [^`]*)`",
    re.M | re.S,
)


@dataclass
class Command:
    line: str
    status: int = 0
    typed: str = ""
    shown: list[str] = field(default_factory=list)
    exempt: str | None = None


@dataclass
class File:
    name: str
    text: str


@dataclass
class Mention:
    """An inline command with placeholders, of which only the words can be checked."""

    line: str


def steps(page):
    for part in _PART.finditer(page):
        block = textwrap.dedent(part["fenced"] or part["indented"] or part["commented"] or "")
        if part["given"]:
            yield Command(part["given"])
        elif part["inline"]:
            line = " ".join(part["inline"].replace(r"\|", "|").split())
            whole = re.search(r" (decks|golden)/", line) and "..." not in line
            yield Command(line) if whole else Mention(line)
        elif part["file"]:
            yield File(part["file"], block)
        elif part["fenced"] is None or part["language"] in ("sh", "bash", "shell", "console") or part["why"]:
            yield from _commands(block, part["why"])
        else:
            stray = re.search(r"^\s*(\$ )?(soildeck (?!\d)|python3? -m ).*", block, re.M)
            assert not stray, f"a command in a fence that is not run: {stray[0]}"


def _commands(block, why):
    lines = [line for line in re.sub(r"\\\n\s*", "", block).splitlines() if line.strip()]
    prompted = lines[0].startswith("$ ")
    commands = []
    for line in lines:
        if line.startswith("$ ") or not prompted:
            status = re.search(r"\s+# status (\d+)\b.*", line)
            line = line[: status.start()] if status else line
            commands.append(Command(line.removeprefix("$ "), int(status[1]) if status else 0, exempt=why))
        elif line == "?" or line.startswith("? "):
            commands[-1].typed += line[2:] + "\n"
        else:
            commands[-1].shown.append(line)
    return commands


def missing(shown, output):
    """The first of the lines shown that the output does not have in its turn; None if it has all."""
    printed = (" ".join(line.split()) for line in output.splitlines())
    for line in shown:
        pattern = ".*".join(re.escape(" ".join(piece.split())) for piece in line.split("..."))
        if line.strip() != "..." and not any(re.fullmatch(pattern, other) for other in printed):
            return line
    return None
