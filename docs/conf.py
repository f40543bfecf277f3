"""Sphinx's settings; ``make docs`` builds the manual in build/html."""

from sage_heffter import __version__

project = "sage_heffter"
release = __version__
extensions = ["sphinx.ext.autodoc"]
autodoc_member_order = "bysource"
autodoc_typehints = "none"
default_role = "math"
highlight_language = "none"
html_show_copyright = False
mathjax3_config = mathjax4_config = {"tex": {"macros": {"ZZ": r"\mathbb{Z}"}}}
