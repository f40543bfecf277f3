"""Whatever stands in the place of an argument, a command ends with a status and no traceback."""

import argparse
from pathlib import Path

import pytest

from sage_heffter import biembedding
from sage_heffter._cli import options
from sage_heffter._cli.main import main

#: Commands that succeed, in which one argument at a time is replaced or added.
COMMANDS = [
    "build 3 4 4 3 --array-only",
    "embed 4",
    "current-graph 7",
    "space 9 3 1",
    "check a.logs",
    "convert a.rot -o out.faces",
]
VALUES = ["0", "-1", "9" * 30, "9" * 5000, "²", "", "."]


def variations(command):
    name, *words = command.split()
    parser = argparse.ArgumentParser()
    next(add for each, add, _ in options._COMMANDS if each == name)(parser)
    for value in VALUES:
        for place, word in enumerate(words):
            if not word.startswith("-"):
                yield [name, *words[:place], value, *words[place + 1 :]]
        yield [name, *words, f"--limit=cells={value}"]
    for action in parser._actions:
        for flag in action.option_strings[-1:]:
            if action.nargs == 0:
                yield [name, *words, flag]
            else:
                yield from ([name, *words, f"{flag}={x}"] for x in action.choices or VALUES)


@pytest.mark.parametrize("command", COMMANDS)
def test_no_argument_ends_in_a_traceback(command, capsys):
    biembedding(3, 3).export("a.rot")
    Path("a.logs").write_text("Current graph over Z_7\n1 3 2 6 4 5\n")
    assert main(command.split()) == 0
    for arguments in variations(command):
        capsys.readouterr()
        try:
            status = main(arguments)
        except SystemExit as stop:
            status = stop.code
        assert status in (0, 1, 2)
        assert status == 0 or any(capsys.readouterr()), arguments


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("embed 4 --route quotient", "routes must be"),
        ("embed 4 --picture cycles -o a.png", "needs a biembedding"),
        ("build 3 3 --picture wheel -o a.tikz", "not drawn in TikZ"),
        ("build --array a.txt --effort 2", "does not go with --effort"),
    ],
)
def test_the_message_names_the_cause(run, line, words):
    status, _, errors = run(line)
    assert status in (1, 2)
    assert words in errors
