"""Pictures of an embedding."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

import numpy as np

from ...._base.arithmetic import as_boolean
from ...._net.layout import net_of
from ...._pictures.graphics import as_graphics
from ...._pictures.net.picture import draw_net
from ...._pictures.polygon import draw_polygon
from ...._pictures.wheel import draw_wheel
from .core import Core


class Pictures(Core):
    """The methods of an embedding that draw it."""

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
        hub = 0 if vertex is None else self._index(vertex)
        return as_graphics(draw_wheel(self._surface, hub, options))

    def show(self, vertex: Hashable = None, **options: Any) -> None:
        r"""
        Show the picture of :meth:`plot`, which takes the same arguments.

        For the whole surface, use ``plot_net().show()``.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 3).show(figsize=4)
        """
        self.plot(vertex, **options).show()

    def net(self, *, bends: bool = False) -> list[list[tuple[float, float]]]:
        r"""
        Return the surface cut open and laid flat: a point for each corner of each face.

        Item ``i`` lists the corners of ``faces()[i]``, in its order. The faces form one disc and
        do not overlap; where two are still joined, they have the very same points. A typical
        edge is about 1 long. The faces of an orientable surface go round anticlockwise.

        A torus or a Klein bottle fills a square or a hexagon, and a projective plane a regular
        polygon. A sphere is a plane drawing, with the outer face folded out as a flap. A surface
        with many handles or crosscaps is unfolded like a paper model, with all edges equally long.
        So is any surface that would otherwise have slivers, with its faces as regular as can be
        found. A surface with over 5,000 edges is refused.

        A face with one or two sides has no room between its corners. It shrinks to a point or a
        side of its neighbour, which may shrink in turn, unless its sides may bend.

        INPUT:

        - ``bends`` -- boolean (default: ``False``); whether to list, after each corner, the
          points at which the next side bends. Every face then has an area of its own, but a
          sphere with one vertex has no edge to cut, and a longest face lies outside its outline.

        EXAMPLES::

            sage: from sage_heffter import Embedding, biembedding
            sage: torus = Embedding.from_edge_rotations({0: "abab"})
            sage: torus.net()
            [[(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)]]

        The 114 triangles of `K_{19}` are equilateral::

            sage: import math
            sage: net = biembedding(3, 3).net()
            sage: len(net), {round(math.dist(f[k - 1], f[k]), 6) for f in net for k in range(3)}
            (114, {1.0})

        Three edges between two vertices make three faces with two sides::

            sage: theta = Embedding.from_edge_rotations({0: "abc", 1: "cba"})
            sage: [len(face) for face in theta.net()]
            [2, 2, 2]
            sage: all(len(face) > 2 for face in theta.net(bends=True))
            True

        TESTS::

            sage: Embedding({0: []}).net(), Embedding({0: []}).net(bends=True)
            ([[]], [[]])
            sage: biembedding(3, 17).net()
            Traceback (most recent call last):
            ...
            LimitError: a net may have at most 5,000 edges, and this surface has 5,253;
            plot() shows the faces round one vertex
        """
        net = net_of(self._surface)
        if as_boolean(bends, "bends") and net.bends:
            faces = [net.outline(face) for face in range(net.sides.num_faces)]
        else:
            faces = np.split(net.points[net.corners], net.sides.offsets[1:-1])
        rounded = (face.round(12) + 0.0 for face in faces)  # adding makes -0.0 into 0.0
        return [[(x, y) for x, y in face.tolist()] for face in rounded]

    def plot_net(self, *, labels: bool = True, **options: Any) -> Any:
        r"""
        Return a picture of the whole surface, cut open and laid flat as in :meth:`net`.

        Sides with the same letter are glued so that their arrows agree. The sphere is shown as a
        plane drawing, the torus and the Klein bottle in a square or a hexagon, and the projective
        plane in a disc whose opposite points are one. Past 300 edges such a drawing gives way to
        :meth:`net` if it has slivers, loops or multiple edges.

        The picture grows until its labels can be read. In a simple graph the two ends of a side
        tell where it is glued, so the letters and arrows are left out if they would make the
        picture wider than 9 inches. Past 1,000 edges or 24 inches all labels are left out, and a
        surface with over 5,000 edges is refused.

        INPUT:

        - ``labels`` -- boolean (default: ``True``); whether to name the vertices and the sides
        - ``**options`` -- options of Sage's ``show``, such as ``figsize``

        EXAMPLES::

            sage: from sage_heffter import Embedding, biembedding
            sage: K7 = Embedding({x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)})
            sage: K7.plot_net().save(tmp_filename(ext=".pdf"))
            sage: biembedding(3, 3).plot_net(labels=False)
            Graphics object consisting of ... graphics primitives
        """
        return as_graphics(draw_net(self._surface, options, labels=as_boolean(labels, "labels")))

    def plot_polygon(self, *, labels: bool = True, **options: Any) -> Any:
        r"""
        Return a picture of the graph in one polygon, with each vertex drawn once.

        The polygon has `4g` sides for `g` handles, and `2k` for `k` crosscaps. Sides with the same
        letter are glued so that their arrows agree. An edge that leaves by one of them comes back
        by the other, as far along the arrow; outside stands the vertex that it goes on to. The
        sphere is shown as a plane drawing. No edges cross.

        The picture grows until its labels can be read. A surface with over 200 edges, 6 handles or
        12 crosscaps is refused; see :meth:`plot_net`. The cut and the layout may be improved
        between releases. For TikZ, use ``export("figure.tikz", view="polygon")``.

        INPUT:

        - ``labels`` -- boolean (default: ``True``); whether to name the vertices
        - ``**options`` -- options of Sage's ``show``, such as ``figsize``

        EXAMPLES::

            sage: from sage_heffter import biembedding, minimum_genus_embedding
            sage: minimum_genus_embedding(8).plot_polygon()
            Graphics object consisting of ... graphics primitives

        TESTS::

            sage: biembedding(3, 3).plot_polygon()
            Traceback (most recent call last):
            ...
            LimitError: a polygon shows at most 6 handles, and this surface has 20;
            plot_net(), or --picture net, cuts the surface along its edges instead
        """
        labels = as_boolean(labels, "labels")
        return as_graphics(draw_polygon(self._surface, options, labels=labels))
