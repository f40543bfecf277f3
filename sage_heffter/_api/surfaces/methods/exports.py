"""An embedding in files, and in networkx."""

from __future__ import annotations

from typing import Any

from ...._files.streams import File
from ...._files.surface_files import surface_as_string, write_surfaces
from ...._files.surfaces.attributed.networkx_graphs import to_networkx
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

    def to_string(self, format: str = "rotations", view: str = "graph") -> str:
        r"""
        Return the surface as text that :meth:`Embedding.from_string` reads back.

        INPUT:

        - ``format`` -- ``'rotations'`` (default) for a rotation table, ``'latex'`` for the same
          as LaTeX, or any other format of :meth:`export` but the two binary codes; ``'tikz'``
          is a figure, and is not read back
        - ``view`` -- as for :meth:`export`

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: E = Embedding([[1, 2], [0, 2], [0, 1]], twisted_edges=[(0, 1)])
            sage: print(E.to_string())
            0. 1 2
            1. 0 2
            2. 0 1
            twisted: (0, 1)
            sage: print(E.to_string("faces"))
            surface=[[0,1,2,0,1,2]]
            sage: print(E.to_string("latex"))
            \par\noindent\begin{tabular}{rrr}
            0. & 1 & 2 \\
            1. & 0 & 2 \\
            2. & 0 & 1 \\
            \end{tabular}
            \par\noindent twisted edges: (0, 1)

        TESTS::

            sage: E.to_string("planar_code")
            Traceback (most recent call last):
            ...
            FileFormatError: the format 'planar_code' is binary; export() writes it to a file
        """
        return surface_as_string(self._surface, format, view)

    def export(self, path: File, format: str | None = None, view: str = "graph") -> None:
        r"""
        Write the surface to a file, which :func:`read_embedding` reads back.

        GraphML and DOT hold any surface, its source array, and positions with which Graphviz
        and Gephi draw it at once; a warning names any vertex that will come back as its text.
        The other formats refuse a surface that they would lose; see :func:`write_embeddings`.

        A failure leaves an existing file as it was. The bytes are the same on every run, and on
        every Sage but for positions: where those come from springs or from a net, they are
        found in floating point and may differ between installations.

        INPUT:

        - ``path`` -- a path or an open file
        - ``format`` -- ``'graphml'``, ``'dot'``, ``'planar_code'``, ``'edge_code'``,
          ``'rotations'``, ``'faces'``, ``'latex'`` for a rotation table in LaTeX, or ``'tikz'``
          for the net as a figure, which is not read back (default: by the suffix, which is one
          of those names, ``.gv``, ``.pc``, ``.plc``, ``.ec``, ``.rot`` or ``.tex``, with or
          without ``.gz``)
        - ``view`` -- ``'graph'`` (default), ``'dual'`` for the graph of the faces,
          ``'incidence'`` for that of the vertices and the faces, or in GraphML and DOT
          ``'net'`` for the surface cut open and laid flat, which reads back as the surface;
          in TikZ, ``'polygon'`` for the figure of :meth:`plot_polygon`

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
            sage: biembedding(3, 3).export(sys.stdout, "rotations")
            0. 11 2 16 4 10 8 7 3 5 6 15 12 1 14 17 9 13 18
            1. 12 3 17 5 11 9 8 4 6 7 16 13 2 15 18 10 14 0
            ...
        """
        write_surfaces([self._surface], path, format, view)
