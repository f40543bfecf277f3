"""What the searches for maps share.

``budget``          how long a search may run, its progress, and going on later
``flags``           the numbers of darts and flags
``voltages``        the group whose elements the edges carry
``quotient``        the graph that is searched: a plain one, or its quotient by a symmetry
``partial_map``     a map under construction on that graph, with each move and its inverse
``backtracking``    depth-first search that can pause, and be cut into shares
``random_numbers``  the random choices of the inner loops
``shares``          cutting a search into shares, and running them on an executor

A module with a ``.pxd`` file beside it, here or in any other folder, is a *kernel*: plain Python
that Cython compiles where there is a compiler, with the C types that the ``.pxd`` file declares.
Both forms must make the same steps. So a kernel

- keeps its numbers in the arrays of :func:`.flags.integers`, and never indexes from the end;
- lets no number outgrow its C type, and divides no negative number;
- imports nothing of Sage, and returns to :meth:`.budget.Budget.run` at a deadline.
"""
