"""Embeddings that a group of automorphisms keeps, searched for on the quotient by that group.

``action``       a group that acts freely on a graph, the quotient, and maps pulled back from it
``generators``   automorphisms of a graph, in a bounded time
``subgroups``    random such groups among those
``annealing``    the local search on a quotient, which also serves for current graphs
``certificate``  the current graph of a surface, from an abelian group of its symmetries

The searches that use these are in ``_genus``. Nothing here proves that an embedding does not exist.
"""
