"""Arrays as text, and in files."""

from __future__ import annotations

import json
from collections.abc import Callable

from .._array.cells import Cells
from .._array.entries import Cell, WeakEntry
from .._array.validation import validated
from .._text.reading import JSON_VERSION, read_table
from .streams import File, format_of, write_text

SUFFIXES = {".tex": "latex", ".csv": "csv", ".json": "json", ".txt": "text"}
_MOST_ROWS_PRINTED, _MOST_COLUMNS_PRINTED = 20, 30


def _texts(cells: Cells, empty: str, weak: Callable[[WeakEntry], str] = str) -> list[list[str]]:
    def text(cell: Cell) -> str:
        return empty if cell is None else weak(cell) if isinstance(cell, WeakEntry) else str(cell)

    return [[text(cell) for cell in row] for row in cells.grid()]


def _modulus_comment(cells: Cells, mark: str) -> str:
    return f"{mark} modulus {cells.modulus}\n" if cells.subgroup_order > 1 else ""


def title(cells: Cells) -> str:
    kind = "Weak Heffter array" if cells.is_weak else "Heffter array"
    return f"{kind} {cells.name()}, modulus {cells.modulus}"


def as_text(cells: Cells) -> str:
    """Return the title, and the rows in the way that Sage prints a matrix."""
    rows = _texts(cells, ".")
    width = max(len(text) for row in rows for text in row)
    lines = (f"[{' '.join(text.rjust(width) for text in row)}]" for row in rows)
    return "\n".join((title(cells), *lines))


def is_small(cells: Cells) -> bool:
    """Return whether the entries are shown when the array prints."""
    m, n = cells.shape
    return m <= _MOST_ROWS_PRINTED and n <= _MOST_COLUMNS_PRINTED


def in_brief(cells: Cells, advice: str = "") -> str:
    """Return a small array as text, and otherwise its title followed by ``advice``."""
    return as_text(cells) if is_small(cells) else title(cells) + advice


def as_one_line(cells: Cells) -> str:
    """Return the rows in ASCII, as MATLAB would take them."""
    rows = _texts(cells, ".", lambda x: f"{'+-' if x.value > 0 else '-+'}{abs(x.value)}")
    return f"[{'; '.join(' '.join(row) for row in rows)}]"


def as_formula(cells: Cells) -> str:
    """Return the array for LaTeX's mathematics mode; ``bmatrix`` would stop at ten columns."""
    rows = " \\\\\n".join(" & ".join(row) for row in _texts(cells, "", WeakEntry._latex_))
    return f"\\left[\\begin{{array}}{{{'r' * cells.shape[1]}}}\n{rows}\n\\end{{array}}\\right]"


def as_latex(cells: Cells) -> str:
    return f"{_modulus_comment(cells, '%')}\\[\n{as_formula(cells)}\n\\]"


def as_csv(cells: Cells) -> str:
    """Return CSV; a weak cell is ``±7``, since a spreadsheet would evaluate ``+-7``."""
    return _modulus_comment(cells, "#") + "\n".join(",".join(row) for row in _texts(cells, ""))


def as_json(cells: Cells) -> str:
    rows = ",\n".join(f"    {json.dumps(row, default=str)}" for row in cells.grid())
    return (
        f'{{\n  "format_version": {JSON_VERSION},\n  "modulus": {cells.modulus},\n'
        f'  "rows": [\n{rows}\n  ]\n}}'
    )


_WRITERS = {"latex": as_latex, "csv": as_csv, "json": as_json, "text": as_text}


def as_string(cells: Cells, format: str) -> str:
    return _WRITERS[format_of("", format, SUFFIXES)](cells) + "\n"


def write_array(cells: Cells, file: File, format: str | None) -> None:
    format = format_of(file, format, SUFFIXES)
    # Without a byte-order mark, Excel would not read the signs of weak cells as UTF-8.
    mark = "\ufeff" if format == "csv" and cells.is_weak else ""
    write_text(file, [mark, as_string(cells, format)])


def parse_array(text: str, modulus: int | None) -> Cells:
    return validated(read_table(text, modulus))
