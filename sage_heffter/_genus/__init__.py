"""Embeddings of least genus: lower bounds that are proved, and searches that try to meet them.

The *Euler genus* of a surface is 2 - χ: twice its handles, or its crosscaps. This stage counts in
it throughout, so that one piece of code serves both kinds of surface.

``search``        a whole graph, from its blocks
``pieces``        cutting a graph into blocks, and joining their embeddings
``reduction``     deleting from a block what cannot change its genus
``block``         a reduced block, its planarity and its bounds
``bounds``        lower bounds that need no search, by the ``weights`` of corners
``block_search``  sharing the effort between the local search and the exact ones
``flips``         the local search, which finds embeddings and proves nothing
``with_symmetry`` the search on quotients by groups of automorphisms, which proves nothing
``exact``         choosing between the two exact searches, and cutting them into shares
``by_faces``      the exact search for a genus near Euler's bound
``by_edges``      the exact search for a small genus, in an ``edge_order``
``tripartite``    a formula for K_{n,n,n}
``surfaces``      the embeddings of the components, with their loops and parallel edges
``rotations``     how embeddings are handed between these

``current_graphs`` finds current graphs to order, unless ``current_counting`` rules them out.
"""
