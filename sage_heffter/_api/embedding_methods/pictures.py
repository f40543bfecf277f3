"""Pictures of an embedding."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from ..._pictures.wheel import wheel
from .core import Core


class Pictures(Core):
    def plot(self, vertex: Hashable = None, **options: Any) -> Any:
        r"""
        Return a picture of the faces round one vertex: a wheel, with the neighbours clockwise.

        In a biembedding every other vertex looks the same, up to translation. Each sector
        shows the length of its face; labels that would be too small to read are left out.

        INPUT:

        - ``vertex`` -- the hub (default: the first vertex)
        - ``**options`` -- options of Sage's ``show``, such as ``figsize``

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: picture = biembedding(3, 5).plot(); picture
            Graphics object consisting of ... graphics primitives
            sage: picture.save(tmp_filename(ext=".svg"))
        """
        return wheel(self._surface, 0 if vertex is None else self._index(vertex), options)
