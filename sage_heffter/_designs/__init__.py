"""Biembeddings of two given designs, of which the second may be relabelled.

``systems``       a design as numbered cycles, and the surface of two of them
``relabellings``  the search for the relabellings that give a surface
``classes``       one relabelling from each isomorphism class
``finding``       any one relabelling, or a proof that there is none
"""
