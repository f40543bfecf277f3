"""Biembeddings with faces of given lengths, where no array gives one.

``request``         what is wanted, and what counting says of it
``through_arrays``  which arrays are tried first
``methods``         the table of the other methods, and how they share a budget

The methods are in ``formulas``, ``symmetric``, ``absorber`` and ``exhaustive``. They use:

``symmetry``        a cyclic symmetry of K_v, its quotient, and the surface over a map on that
``orbits``          how cycles can fall into orbits under the symmetry
``faces``           how faces of two colours are held in a partial map
``climb``           a kernel: hill-climbing for the faces of one colour, a face at a time
``edge_climb``      a kernel: the same for long faces, an edge at a time
``sharing``         a kernel: trying all ways to share out edges among faces of one colour
"""
