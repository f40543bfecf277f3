"""Nets: a surface cut open along some of its edges, and laid flat without overlaps.

=================== ====================================================================
``layout.py``       the choice among the layouts; the way in
``polygon.py``      the way in for a cut across the edges, which leaves each vertex once
``cutting/``        where to cut, so that the faces form one disc
``fixed_boundary/`` the disc inside a given polygon, as textbooks draw surfaces
``unfolding/``      regular polygons laid side to side, as in a paper model
``free_boundary/``  the disc with a boundary that may move; slower, but it cannot fail
``drawing/``        the sphere, projective plane, torus and Klein bottle, with curved edges
``mesh/``           faces as triangles, for the layouts that minimize a distortion
``lenses.py``       curved edges for the faces with one or two sides
``net.py``          the result, which pictures and files read
``figure.py``       a net that is cut across the edges
=================== ====================================================================

These words are used throughout. Each edge has two *sides*, one on each face beside it, and they
are each other's *mates*. An edge is either *glued* or *cut*. A vertex on the cut appears at
several points of the net, its *copies*. A *piece* is a face, together with any faces of one or
two sides that are drawn inside it. Points of the plane are complex numbers, called *places*.
"""
