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
html_theme_options = {"page_width": "1280px", "body_max_width": "none", "code_font_size": "0.8em"}
mathjax3_config = mathjax4_config = {"tex": {"macros": {"ZZ": r"\mathbb{Z}"}}}


def drop_tests(app, what, name, thing, options, lines):
    """Leave out the TESTS block that ends a docstring, as Sage's own manual does."""
    starts = (i for i, line in enumerate(lines) if line.startswith("TESTS:"))
    del lines[next(starts, len(lines)) :]


def setup(app):
    app.connect("autodoc-process-docstring", drop_tests)
