"""The options of the commands. Reading them loads no Sage."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from typing import Any, NoReturn

from .._version import __version__
from . import choices
from .conflicts import conflict_in
from .terminal import say

BAD_USAGE = 2


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        say(f"{message} (see {self.prog} --help)")
        self.exit(BAD_USAGE)

    def _print_message(self, message: str, file: Any = None) -> None:
        file.write(message)  # argparse itself would hide that the disk is full


def _limit(text: str) -> tuple[str, int]:
    name, _, value = text.partition("=")
    if name not in choices.LIMITS or not value.isdecimal() or int(value) < 1:
        names = ", ".join(choices.LIMITS)
        raise argparse.ArgumentTypeError(
            f"expected NAME=N with N positive and NAME one of {names}, not {text!r}"
        )
    return name, int(value)


def _natural(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"expected a number from 0 up, not {text!r}")
    return int(text)


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a number from 1 up, not {text!r}")
    return int(text)


def _part(text: str) -> tuple[int, int]:
    residue, _, modulus = text.partition("/")
    if not (residue.isdecimal() and modulus.isdecimal() and int(residue) < int(modulus)):
        raise argparse.ArgumentTypeError(f"expected R/M with R from 0 to M - 1, not {text!r}")
    return int(residue), int(modulus)


# Options that several commands have


def _add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the file to read; - is stdin")
    _add_input_format(parser, choices.READ_FORMATS)
    _add_index(parser)
    _add_group(parser)


def _add_input_format(parser: argparse.ArgumentParser, names: Sequence[str]) -> None:
    parser.add_argument(
        "--input-format",
        metavar="NAME",
        choices=names,
        help=f"what the file is, if its contents leave a doubt: {', '.join(names)}",
    )


def _add_index(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--index", metavar="I", type=_natural, help="one object of a file that has several, from 0"
    )


def _add_group(parser: argparse.ArgumentParser) -> None:
    either = parser.add_mutually_exclusive_group()
    either.add_argument("--modulus", type=int, help="the modulus of a relative array in a file")
    either.add_argument("--group", help="the group of a generalized array: 19, 5x5 or 'GF(25)'")


def _add_outputs(parser: argparse.ArgumentParser, *, required: bool) -> None:
    group = parser.add_argument_group("what to write")
    group.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        action="append",
        default=[],
        required=required,
        help=f"a surface ({' '.join(choices.SURFACE_SUFFIXES)}), an array "
        f"({' '.join(choices.ARRAY_SUFFIXES)}) or the logs of a current graph (.logs), each also "
        f"with .gz, or a picture ({' '.join(choices.PICTURE_SUFFIXES)}); "
        "- is stdout; may be repeated",
    )
    group.add_argument(
        "--format",
        metavar="NAME",
        choices=choices.WRITTEN_FORMATS,
        help=f"whatever the suffix: {', '.join(choices.WRITTEN_FORMATS)}",
    )
    group.add_argument("--view", choices=choices.VIEWS, help="the graph to export (default: graph)")
    group.add_argument(
        "--picture",
        choices=choices.PICTURES,
        help="the picture to save (default: wheel, or what the file holds)",
    )


def _add_routes(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--route",
        choices=("all", *choices.ROUTES),
        action="append",
        help="cross-check by this route; may be repeated (default: the quick ones)",
    )


def _add_effort(parser: argparse.ArgumentParser, default: int | None) -> None:
    parser.add_argument(
        "--effort", metavar="X", type=_positive, default=default, help="search X times as long"
    )


def _add_kinds(parser: argparse._ActionsContainer) -> None:
    kinds = parser.add_mutually_exclusive_group()
    for flag, value in (("--orientable", True), ("--non-orientable", False)):
        words = "insist on this kind of surface"
        kinds.add_argument(flag, dest="orientable", action="store_const", const=value, help=words)


def _add_shares(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--part", metavar="R/M", type=_part, help="list only share R of M, counted from 0"
    )
    parser.add_argument("--jobs", metavar="N", type=_positive, help="list in N processes")
    parser.add_argument("--seed", type=int, help="search in another order")
    _add_effort(parser, default=1)


def _add_limits(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--limit",
        metavar="NAME=N",
        type=_limit,
        action="append",
        default=[],
        help=f"change a limit: {', '.join(choices.LIMITS)}",
    )


# The commands


def _add_build(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(input_format=None)
    for name, words in (
        ("m", "number of rows"),
        ("n", "number of columns"),
        ("h", "filled cells in a row (default: N)"),
        ("k", "filled cells in a column (default: what H gives)"),
    ):
        parser.add_argument(name, metavar=name.upper(), type=int, nargs="?", help=words)
    parser.add_argument("--array", metavar="FILE", help="embed the array in FILE; - is stdin")
    parser.add_argument(
        "--complete",
        metavar="FILE",
        help="complete the table in FILE, which has ? in the cells to fill; - is stdin",
    )
    _add_index(parser)
    _add_group(parser)

    group = parser.add_argument_group("what to construct")
    for flag, metavar, words in (
        ("--subgroup-order", "T", "a relative array, and so a complete multipartite graph"),
        ("--fold", "L", "an array that covers each element L times"),
        ("--seed", "SEED", "search for another array"),
        ("--order", "V", "a surface on V vertices; M and N are then the lengths of its faces"),
    ):
        group.add_argument(flag, metavar=metavar, type=int, help=words)
    for flag, words in (
        ("--diagonal", "a square array that fills H consecutive diagonals"),
        ("--integer", "an array whose sums are 0 in the integers"),
        ("--shiftable", "an integer array with half of each line positive"),
        ("--weak", "a weak array"),
        ("--non-zero-sum", "an array in which no line sums to 0"),
        ("--rank-one", "the array of rank one over the field of order 2MN + 1"),
        ("--not-simple", "an array that need not be globally simple"),
        ("--array-only", "look for no surface"),
    ):
        group.add_argument(flag, action="store_const", const=True, help=words)
    _add_kinds(group)
    _add_effort(parser, default=None)
    _add_outputs(parser, required=False)
    _add_routes(parser)


def _add_graph(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "graph", metavar="GRAPH", help="a number N for K_N, or a file of graphs; - is stdin"
    )
    _add_input_format(parser, choices.GRAPH_FORMATS)
    _add_index(parser)


def _add_embed(parser: argparse.ArgumentParser) -> None:
    _add_graph(parser)
    surface = parser.add_mutually_exclusive_group()
    surface.add_argument(
        "--non-orientable", action="store_true", help="the fewest crosscaps, in place of handles"
    )
    for flag, metavar, noun in (("--genus", "G", "handles"), ("--crosscaps", "K", "crosscaps")):
        words = f"any embedding with at most so many {noun}"
        surface.add_argument(flag, metavar=metavar, type=_natural, help=words)
    parser.add_argument(
        "--lines", action="store_true", help="a line for each graph, even if there is only one"
    )
    parser.add_argument("--jobs", metavar="N", type=_positive, help="N processes for a long proof")
    parser.add_argument("--seed", type=int, help="search for another embedding")
    _add_effort(parser, default=1)
    _add_outputs(parser, required=False)
    _add_routes(parser)


def _add_list(parser: argparse.ArgumentParser) -> None:
    _add_graph(parser)
    surface = parser.add_mutually_exclusive_group()
    for flag, metavar, noun in (("--genus", "G", "handles"), ("--crosscaps", "K", "crosscaps")):
        words = f"in the surface with just so many {noun} (default: all orientable ones)"
        surface.add_argument(flag, metavar=metavar, type=_natural, help=words)
    surface.add_argument(
        "--distribution", action="store_true", help="count rotation systems, and not classes"
    )
    _add_shares(parser)
    _add_outputs(parser, required=False)


def _add_biembed(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="+",
        help="two designs, in one file or two; or one, to go with itself; - is stdin",
    )
    _add_kinds(parser)
    parser.add_argument("--all", action="store_true", help="list all, up to isomorphism")
    _add_shares(parser)
    _add_outputs(parser, required=False)
    _add_routes(parser)


def _add_space(parser: argparse.ArgumentParser) -> None:
    for name, words in (
        ("v", "number of points"),
        ("k", "points in a block"),
        ("r", "number of systems"),
    ):
        parser.add_argument(name, metavar=name.upper(), type=_positive, help=words)
    parser.add_argument("--group", help="a group of order 2V + 1: 19, 5x5 or 'GF(25)'")
    parser.add_argument("--seed", type=int, help="search for another space")
    _add_effort(parser, default=1)
    parser.add_argument(
        "-o", "--output", metavar="FILE", default="-", help="a .json file (default: stdout)"
    )


def _add_current_graph(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("group", metavar="GROUP", help="the currents: 19, 2x8 or 'GF(25)'")
    parser.add_argument(
        "--index", metavar="K", type=_positive, default=1, help="the number of logs (default: 1)"
    )
    parser.add_argument(
        "--vortices",
        metavar="W",
        type=_natural,
        default=0,
        help="further vertices, each joined to the whole group (default: 0)",
    )
    parser.add_argument(
        "--non-orientable", action="store_true", help="derive a surface with crosscaps"
    )
    parser.add_argument("--seed", type=int, help="search for another current graph")
    _add_effort(parser, default=1)
    _add_outputs(parser, required=False)


def _add_check(parser: argparse.ArgumentParser) -> None:
    _add_input(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "--invariants",
        action="store_true",
        help="for surfaces: also the widths, and whether polyhedral or regular",
    )


def _add_convert(parser: argparse.ArgumentParser) -> None:
    _add_input(parser)
    _add_outputs(parser, required=True)


_COMMANDS = (
    ("build", _add_build, "construct or read an array, embed it, cross-check and export"),
    ("embed", _add_embed, "embed a graph in a surface of least genus, cross-check and export"),
    ("list", _add_list, "list all embeddings of a graph, or count them by genus"),
    ("biembed", _add_biembed, "biembed two triple systems, cycle systems or Latin squares"),
    ("current-graph", _add_current_graph, "find a current graph that derives a triangulation"),
    ("space", _add_space, "construct a Heffter space"),
    ("check", _add_check, "verify what a file holds, and say what it is"),
    ("convert", _add_convert, "write what a file holds in another format, or as a picture"),
)


def parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    """Return the options, or exit after printing the help or the wrong usage."""
    parser = _Parser(prog="sage-heffter", description="Heffter arrays and their surfaces.")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(required=True, dest="command")
    for name, add_options, purpose in _COMMANDS:
        command = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        command.set_defaults(parser=command)
        add_options(command)
        _add_limits(command)
    options = parser.parse_args(arguments)
    if conflict := conflict_in(options):
        options.parser.error(conflict)
    return options
