"""An embedding in files, and in networkx."""

from __future__ import annotations

from typing import Any

from ..._files.streams import File
from ..._files.surface_files import write_surface
from ..._files.surfaces.networkx_graphs import to_networkx
from .core import Core


class Exports(Core):
    def networkx_graph(self, view: str = "graph") -> Any:
        r"""
        Return a new ``networkx.Graph`` with the attributes that :meth:`export` writes.

        It is a ``MultiGraph`` if there are loops or parallel edges. The nodes have positions
        ``x`` and ``y``. :meth:`Embedding.from_graph` takes it back.

        INPUT:

        - ``view`` -- as for :meth:`export`

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: N = biembedding(3, 5).networkx_graph()
            sage: N.graph["genus"], N.edges[0, 4]["entry"]
            (94, -4)
        """
        return to_networkx(self._surface, view)

    def export(self, path: File, format: str | None = None, view: str = "graph") -> None:
        r"""
        Write the surface to a GraphML or DOT file, which :func:`read_embedding` reads back.

        The bytes are the same on every run. A failure leaves an existing file as it was.

        INPUT:

        - ``path`` -- a path or an open file
        - ``format`` -- ``'graphml'`` or ``'dot'`` (default: by the suffix, which is
          ``.graphml``, ``.dot`` or ``.gv``, with or without ``.gz``)
        - ``view`` -- ``'graph'`` (default), ``'dual'`` for the graph of the faces, or
          ``'incidence'`` for that of the vertices and the faces

        EXAMPLES::

            sage: import sys
            sage: from sage_heffter import biembedding
            sage: biembedding(3, 3).export(sys.stdout, "dot")
            graph surface {
              format_version=1;
              view="graph";
              vertex_count=19;
              edge_count=171;
              orientable=true;
              genus=20;
              array="[-8 -2 -9; 7 -3 -4; 1 5 -6]";
              modulus=19;
              ...0 [rotation_order="11 2 ...", label="0"...];
            ...
        """
        write_surface(self._surface, path, format, view)
