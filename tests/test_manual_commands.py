"""Every command and Python example of the manual is run; tests/support/pages.py has the convention."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
from importlib.util import find_spec

import click
import pytest

from legacy.cli.main import main
from tests.support.pages import EXEMPT, Command, File, Mention, missing, steps
from tests.support.processes import ROOT, environment
from tests.support.shell import shell, soildeck

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
QUICK = ("usage", "archive", "decks", "commands", "recover", "scans")  # most of the other pages run an audit


def in_command_prompt(command):
    streams = {"input": command.typed, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    done = subprocess.run(command.line, shell=True, encoding="utf-8", **streams)
    return done.returncode, done.stdout


def carry_out(command):
    """The status and the output. A command that needs no shell is run in this process, which is quicker."""
    bare = re.sub(r"'[^']*'|\"[^\"$`]*\"", "", command.line)
    if command.line.startswith("soildeck ") and not re.search(r"[|&;<>*?$`(){}\[~]|/dev/", bare):
        done = soildeck(*shlex.split(command.line, comments=True)[1:], input=command.typed)
        return done.exit_code, done.output
    if os.name == "nt":
        if not command.line.startswith(("soildeck ", "python ")) or re.search(r"[$']|/dev/", command.line):
            pytest.skip("needs a Unix shell")
        return in_command_prompt(command)
    done = shell(command.line, input=command.typed, stderr=subprocess.STDOUT, env=environment(ROOT=str(ROOT)))
    return done.returncode, done.stdout


def check_words(line):
    """Its command exists, and has each of its flags for some program."""
    name = line.split()[1]
    context = click.Context(main, **main.context_settings)
    command = main if name.startswith("-") else main.get_command(context, name)
    if name.isupper():
        return
    assert command, line
    commands = [command]
    if isinstance(command, click.Group):
        programs = command.list_commands(context)
        named = [word for word in line.split() if word in programs]
        commands += [command.get_command(context, program) for program in named or programs]
    flags = {flag for command in commands for option in command.get_params(context) for flag in option.opts}
    assert set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", line)) <= flags, line


def follow(text, folder):
    for step in steps(text):
        if isinstance(step, File):
            (folder / step.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / step.name).write_text(step.text, "utf-8")
        elif isinstance(step, Mention):
            check_words(step.line)
        elif step.exempt:
            assert re.fullmatch(EXEMPT.get(step.exempt, ""), step.line), f"not exempt: {step.line}"
        else:
            status, output = carry_out(step)
            assert status == step.status, f"{step.line}\n{output[-2000:]}"
            assert missing(step.shown, output) is None, f"{step.line}\n{output[-4000:]}"
    for module in re.findall(r"python -m (tests[a-z0-9_.]*[a-z0-9])(?![\w.])", text):
        assert find_spec(module), module


@pytest.mark.parametrize(
    "page",
    [pytest.param(page, marks=() if page.stem in QUICK else pytest.mark.slow) for page in PAGES],
    ids=lambda page: page.relative_to(ROOT).as_posix(),
)
def test_a_page_can_be_followed(page, tmp_path, monkeypatch):
    """The guide is followed in an empty folder, and the reference beside the published files."""
    for folder in ("decks", "golden") if page.parent.name == "reference" else ():
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    text = page.read_text("utf-8")
    follow(text, tmp_path)
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, ">>>" in text)


@pytest.mark.skipif(os.name != "nt", reason="it is Windows' own shell")
def test_the_readme_can_be_followed_in_the_command_prompt(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    commands = [step for step in steps(PAGES[0].read_text("utf-8")) if isinstance(step, Command)]
    commands = [command for command in commands if not command.exempt]
    assert len(commands) > 5
    for command in commands:
        status, output = in_command_prompt(command)
        assert (status, missing(command.shown, output)) == (command.status, None), f"{command.line}\n{output}"


def test_the_steps_of_a_page_are_found():
    page = (
        "Text `soildeck run PROGRAM`.\n\n    one \\\n      more\n\n    two  # status 3\n\n"
        "<!-- given: make -->\n"
        "<!-- file a.toml -->\n```toml\nA = 1\n\n    B = 2\n```\n\n```console\n$ ask\nWHAT\n? this\n```\n"
        "<!-- not run: installs -->\n\n    pip install .\n\n- a list\n  that goes on\n"
    )
    assert list(steps(page)) == [
        Mention("soildeck run PROGRAM"),
        Command("one more"),
        Command("two", 3),
        Command("make"),
        File("a.toml", "A = 1\n\n    B = 2\n"),
        Command("ask", typed="this\n", shown=["WHAT"]),
        Command("pip install .", exempt="installs"),
    ]


@pytest.mark.parametrize(
    "page",
    [
        "    soildeck run swell1 absent.dat\n",
        "    soildeck --version  # status 2\n",
        "    soildeck run swell1 absent.dat | cat\n",
        "    $ soildeck --version\n    soildeck, version 99\n",
        "    $ soildeck --help\n    Commands:\n    Options:\n",
        "```text\nsoildeck --version\n```\n",
        "<!-- not run: installs -->\n\n    soildeck --version\n",
        "<!-- not run: slow -->\n\n    soildeck --version\n",
        "`soildeck walk DECK`",
        "`soildeck run swell1 --save FILE`",
        "`python -m tests.absent`",
    ],
)
def test_a_false_page_fails(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(AssertionError):
        follow("Text\n\n" + page, tmp_path)
    assert not os.listdir()
