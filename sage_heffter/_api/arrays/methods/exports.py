"""An array as text, and in files."""

from __future__ import annotations

from ...._files import array_files
from ...._files.streams import File
from .core import Core


class Exports(Core):
    def to_string(self, format: str = "text") -> str:
        r"""
        Return the array as text that :meth:`from_string` reads back.

        INPUT:

        - ``format`` -- ``'text'`` (default), ``'csv'``, ``'json'``, ``'latex'`` for a formula, or
          ``'tabular'`` for a ruled LaTeX table that fits the page and shows the empty cells; only
          JSON takes an array whose rows times columns are past ``limits.cells``

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: print(heffter_array(3, 3).to_string("csv"))
            -8,-2,-9
            7,-3,-4
            1,5,-6
        """
        return array_files.as_string(self._cells, format)

    def export(self, path: File, format: str | None = None) -> None:
        r"""
        Write the array to a file. A failure leaves an existing file as it was.

        INPUT:

        - ``path`` -- a path or an open file
        - ``format`` -- as for :meth:`to_string` (default: by the suffix, which is
          ``.txt``, ``.tex``, ``.csv`` or ``.json``, with or without ``.gz``)

        EXAMPLES::

            sage: from sage_heffter import HeffterArray, heffter_array
            sage: path = tmp_filename(ext=".tex")
            sage: heffter_array(4, 7).export(path)
            sage: HeffterArray.from_file(path) == heffter_array(4, 7)
            True
        """
        array_files.write_array(self._cells, path, format)
