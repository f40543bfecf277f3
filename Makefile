# Every target makes the virtual environment first, if it is not there yet.
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
DOCTESTED = sage_heffter README.rst doctests docs

.PHONY: demo test test-install test-sage lint docs picture benchmarks sweep

demo: $(VENV)/.installed
	$(BIN)/sage-heffter build 3 5 -o k31.graphml -o k31.dot -o k31.svg --picture net

test: $(VENV)/.with-test $(VENV)/.with-plantri
	$(BIN)/python -m pytest -q
	$(BIN)/python -m sage.doctest --long --force-lib --environment=sage.all__sagemath_graphs $(DOCTESTED)

test-install: $(VENV)/.with-test
	$(BIN)/python -m pytest -q tests/installation.py

# The same tests, on the copy that is installed in an existing Sage. It needs no environment.
SAGE ?= sage
test-sage:
	cd tests && $(SAGE) -python -m pytest -q
	$(SAGE) -t --long --force-lib $(DOCTESTED)

lint: $(VENV)/.with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: $(VENV)/.with-docs
	$(BIN)/python -m sphinx -q -W --keep-going -b html docs build/html

picture: $(VENV)/.installed
	$(BIN)/python -c "from sage_heffter import *; biembedding(3, 3).plot_net().save('docs/net.png', dpi=110)"

benchmarks: $(VENV)/.with-benchmarks $(VENV)/.with-test $(VENV)/.with-plantri
	$(BIN)/python -m benchmarks
	$(BIN)/python -m benchmarks.costs

sweep: $(VENV)/.installed
	$(BIN)/python -m benchmarks.sweep

$(VENV)/.installed: setup.py bin/sage-heffter
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable ".[passagemath]"
	touch $@

$(VENV)/.with-%: $(VENV)/.installed
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@
