"""Pictures of arrays, surfaces and current graphs.

Each picture is a function ``draw_...`` that returns a :class:`Canvas`, a plain list of shapes.
``graphics.py`` turns a canvas into Sage's graphics, and ``tikz.py`` into TikZ.

================== ===============================================
``grid.py``        an array; ``tour.py`` adds the knight's tour
``wheel.py``       the faces round one vertex
``cycles.py``      the base cycles of a biembedding
``net/``           a whole surface, cut open and laid flat
``polygon.py``     a graph in one polygon, with each vertex once
``current_graph/`` a current graph, as papers draw it
================== ===============================================
"""
