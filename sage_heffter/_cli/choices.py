"""The names that options may take, written out so that reading the options loads no Sage.

``tests/cli/test_start.py`` holds each list to the table that it comes from.
"""

_SURFACE_FORMATS = (
    "graphml",
    "dot",
    "planar_code",
    "edge_code",
    "off",
    "obj",
    "ascii",
    "rotations",
    "faces",
)
READ_FORMATS = (*_SURFACE_FORMATS, "logs", "space")
GRAPH_FORMATS = ("graph6", "sparse6", "multi_code", "adjacency", *_SURFACE_FORMATS)
WRITTEN_FORMATS = (
    "graphml",
    "dot",
    "planar_code",
    "edge_code",
    "rotations",
    "faces",
    "rotations_latex",
    "tikz",
    "json",
    "latex",
    "tabular",
    "text",
    "csv",
    "logs",
    "logs_latex",
)
SURFACE_SUFFIXES = (
    ".graphml",
    ".dot",
    ".gv",
    ".pc",
    ".plc",
    ".planar_code",
    ".ec",
    ".edge_code",
    ".rot",
    ".rotations",
    ".faces",
    ".tex",
    ".latex",
    ".tikz",
)
ARRAY_SUFFIXES = (".json", ".tex", ".txt", ".csv")
PICTURE_SUFFIXES = (".png", ".svg", ".pdf")
PICTURES = ("wheel", "net", "polygon", "cycles", "tour", "current_graph", "array")
VIEWS = ("graph", "dual", "incidence", "net")
ROUTES = ("genus", "ribbon_graph", "homology", "face_cycles", "quotient")
LIMITS = ("cells", "edges", "array_bytes", "surface_bytes", "nesting", "search_edges")
