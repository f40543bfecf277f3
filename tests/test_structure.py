"""The shape of the package: one-way imports, and examples on everything public."""

import ast
import re
from pathlib import Path

import networkx
import pytest

import sage_heffter

PACKAGE = Path(sage_heffter.__file__).parent
STAGES = [
    *("_version", "_sage", "_errors", "_pickles", "_base", "_search", "_array", "_notation"),
    *("_orderings", "_construction", "_spaces", "_embedding", "_currents", "_symmetric", "_genus"),
    *("_biembeddings", "_listing", "_designs", "_net", "_conversion", "_pictures", "_files"),
    *("_checking", "_api", "__init__", "_cli", "__main__"),
]
SAGE_FREE = [*STAGES[STAGES.index("_search") : STAGES.index("_conversion")], "_files"]


def imports():
    """Yield each stage with what it imports: another stage, or an outside package."""
    for path in PACKAGE.rglob("*.py"):
        parts = path.relative_to(PACKAGE).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((parts[0], alias.name.split(".")[0]) for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.level in (0, len(parts)):
                yield parts[0], (node.module or "__init__").split(".")[0]


def test_imports_point_back_only():
    inner = {pair for pair in imports() if pair[1] in STAGES}
    assert {stage for stage, _ in imports()} <= set(STAGES)
    assert [(a, b) for a, b in inner if STAGES.index(a) < STAGES.index(b)] == []


def test_no_modules_import_each_other():
    graph = networkx.DiGraph()
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                base = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
                for target in (base, *(base / alias.name for alias in node.names)):
                    graph.add_edge(path, target.with_suffix(".py"))
    assert graph.has_edge(PACKAGE / "_array" / "validation.py", PACKAGE / "_array" / "cells.py")
    assert list(networkx.simple_cycles(graph)) == []


LOADERS = {"import_module", "__import__", "modules"}


def hidden_imports(source):
    """Yield the lines that reach a module of the package other than by a relative import."""
    for node in ast.walk(ast.parse(source)):
        head = node.value if isinstance(node, ast.Subscript) else getattr(node, "func", None)
        if isinstance(node, ast.Import | ast.ImportFrom):
            pattern = r"(import|from) sage_heffter"
        elif {getattr(head, "attr", None), getattr(head, "id", None)} & LOADERS:
            pattern = r".*('\.|sage_heffter|__name__|__package__)"
        else:
            continue
        if re.match(pattern, ast.unparse(node)):
            yield node.lineno


def test_no_import_is_hidden_from_these_tests():
    sources = {path: path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py")}
    hiding = {path.name for path, source in sources.items() if any(hidden_imports(source))}
    assert hiding == {"_pickles.py"}  # a pickle names its class by the public name


@pytest.mark.parametrize(
    "source",
    [
        'importlib.import_module("..current_graph", __package__).CurrentGraph',
        'import_module("sage_heffter._api.results")',
        'sys.modules["sage_heffter"].Embedding',
        "def late():\n    from sage_heffter import Embedding",
    ],
)
def test_a_hidden_import_is_seen(source):
    assert any(hidden_imports(source))


def test_one_module_knows_sage():
    assert {stage for stage, other in imports() if other == "sage"} == {"_sage"}
    assert {stage for stage, other in imports() if other == "_sage"}.isdisjoint(SAGE_FREE)


@pytest.mark.parametrize("name", sage_heffter.__all__)
def test_everything_public_has_examples(name):
    thing = getattr(sage_heffter, name)
    ours = [c for c in getattr(thing, "__mro__", ()) if c.__module__.startswith("sage_heffter")]
    members = [x for cls in ours for x in vars(cls) if x[0] != "_" and callable(getattr(cls, x))]
    for public in (thing, *(getattr(thing, member) for member in members)):
        assert "sage: " in public.__doc__, public
