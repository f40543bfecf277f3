"""Arguments, errors and exit statuses."""

from __future__ import annotations

import argparse
import os
import sys
import warnings
from collections.abc import Sequence
from typing import Any, NoReturn

from .. import __version__
from .._base.limits import DEFAULTS, limits
from .._checking.cross_check import SAGE_ROUTES
from .._files.formats import ARRAY_FORMATS, SURFACE_FORMATS, by_suffix
from .._files.surfaces.document import VIEWS
from .build import PICTURES, build
from .check import check
from .messages import EXPECTED_ERRORS, allow_any_text, cause, say

FAILED, BAD_USAGE, INTERRUPTED = 1, 2, 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        say(f"{message} (see {self.prog} --help)")
        self.exit(BAD_USAGE)


def _limit(text: str) -> tuple[str, int]:
    name, _, value = text.partition("=")
    if name not in DEFAULTS or not value.isdecimal() or int(value) < 1:
        raise argparse.ArgumentTypeError(
            f"expected NAME=N with N positive and NAME one of {', '.join(DEFAULTS)}, not {text!r}"
        )
    return name, int(value)


def _add_build(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=build)
    parser.add_argument("m", metavar="M", type=int, nargs="?", help="number of rows")
    parser.add_argument("n", metavar="N", type=int, nargs="?", help="number of columns")
    parser.add_argument("--array", metavar="FILE", help="embed the array in FILE; - is stdin")
    parser.add_argument("--seed", type=int, help="search for another array of size M by N")
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        action="append",
        default=[],
        help=f"write the surface ({' '.join(by_suffix(SURFACE_FORMATS))}) or the array "
        f"({' '.join(by_suffix(ARRAY_FORMATS))}), each also with .gz, "
        "or a picture (.png .svg .pdf); may be repeated",
    )
    parser.add_argument("--view", choices=VIEWS, help="the graph to export (default: graph)")
    parser.add_argument("--picture", choices=PICTURES, help="the picture to save (default: wheel)")
    parser.add_argument(
        "--route",
        choices=("all", *SAGE_ROUTES),
        action="append",
        help="cross-check by this route; may be repeated (default: the quick ones)",
    )


def _add_check(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=check)
    parser.add_argument("file", metavar="FILE", help="an array or a surface; - is stdin")
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="sage-heffter", description="Heffter arrays and their surfaces.")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(required=True, dest="command")
    for name, add, purpose in (
        ("build", _add_build, "construct or read an array, embed it, cross-check and export"),
        ("check", _add_check, "verify an array or an exported surface, and say what it is"),
    ):
        command = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        add(command)
        command.add_argument("--modulus", type=int, help="the modulus of a relative array")
        command.add_argument(
            "--limit",
            metavar="NAME=N",
            type=_limit,
            action="append",
            default=[],
            help=f"change a limit: {', '.join(DEFAULTS)}",
        )
    return parser


def _require_one_source(parser: argparse.ArgumentParser, options: argparse.Namespace) -> None:
    if options.array is None and options.n is None:
        parser.error("build needs the sizes M and N, or --array FILE")
    if options.array is not None and (options.m is not None or options.seed is not None):
        parser.error("--array goes with neither sizes nor --seed")
    if options.array is None and options.modulus is not None:
        parser.error("--modulus goes with --array")


def _show_warning(message: Any, *details: Any, **more: Any) -> None:
    say(f"note: {message}")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    parser = _parser()
    options = parser.parse_args(arguments)
    if options.command == "build":
        _require_one_source(parser, options)
    allow_any_text()
    try:
        with limits(**dict(options.limit)), warnings.catch_warnings():
            warnings.showwarning = _show_warning
            succeeded = options.run(options)
        sys.stdout.flush()
    except BrokenPipeError:  # the reader has gone, as after "| head"
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILED
    except EXPECTED_ERRORS as error:
        say(cause(error))
        return FAILED
    except KeyboardInterrupt:
        say("interrupted")
        return INTERRUPTED
    return 0 if succeeded else FAILED
