"""Canonical forms, isomorphisms and automorphisms.

A *flag* is a dart with a sense of rotation, and has the number ``2 * dart + sense``. Numbering
the vertices breadth first from a flag turns the surface into a *code*: the rotations, in that
numbering. The canonical form is the least code among the flags of the rarest local kind, and
two flags with equal codes differ by an automorphism.
"""
