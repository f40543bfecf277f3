# Every target makes the virtual environment first, if it is not there yet.
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
DOCTESTED = sage_heffter README.rst doctests docs
# The modules that are compiled, which a change to their source must compile again.
KERNEL_TYPES = $(shell find sage_heffter -name '*.pxd')

.PHONY: demo test test-install test-sage lint docs picture benchmarks sweep

demo: $(VENV)/.installed
	$(BIN)/sage-heffter build 3 5 -o k31.graphml -o k31.dot -o k31.svg --picture net

test: $(VENV)/.with-test $(VENV)/.with-plantri
	$(BIN)/python -m compileall -q sage_heffter # since some hundred processes import it
	$(BIN)/python -m pytest -q -n 2 --dist worksteal
	$(BIN)/python -m sage.doctest -p 2 --long --force-lib --environment=sage.all__sagemath_graphs $(DOCTESTED)

test-install: $(VENV)/.with-test
	$(BIN)/python -m pytest -q tests/installation.py

# The same tests, on the copy that is installed in an existing Sage. It needs no environment.
# A Sage built with meson has neither -python nor -t, and an old one cannot run sage.doctest.
SAGE ?= sage
WHICH_PYTHON = -c "import sys; print(sys.executable)"
SAGE_PYTHON = $(shell $(SAGE) -python $(WHICH_PYTHON) 2>/dev/null || $(SAGE) $(WHICH_PYTHON))
SAGE_DOCTEST = $(shell $(SAGE_PYTHON) -c "import sage.doctest.__main__" 2>/dev/null \
	&& echo "$(SAGE_PYTHON) -m sage.doctest" || echo "$(SAGE) -t")
test-sage:
	$(SAGE_DOCTEST) --long --force-lib $(DOCTESTED)
	cd tests && $(SAGE_PYTHON) -m pytest -q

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

$(VENV)/.installed: setup.py bin/sage-heffter $(KERNEL_TYPES) $(KERNEL_TYPES:.pxd=.py)
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable ".[passagemath]"
	touch $@

# The package itself is installed by now, so this adds its extra and compiles nothing.
$(VENV)/.with-%: $(VENV)/.installed
	$(BIN)/python -m pip install --quiet "sage_heffter[$*]"
	touch $@
