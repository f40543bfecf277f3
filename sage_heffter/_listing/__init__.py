"""Listing up to isomorphism, in shares; and the listing of a graph's embeddings.

``stabilizers``  the automorphisms that fix what a search has used so far
``trees``        a search tree whose top is pruned by those, and cut into shares
``embeddings``   that tree for the embeddings of a graph
``rooted_maps``  the test that keeps one rooted map of each class, and the count by genus
"""
