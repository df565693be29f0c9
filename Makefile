PYTHON ?= python3
BIN := .venv/bin
LOWEST := build/lowest
# The quick tests that need neither CPMpy nor Dask, and that between them use every other dependency.
CORE_TESTS := $(addprefix tests/,cli evaluation fast/test_arguments.py fast/test_large.py \
	instances support test_pickle.py counting/test_counting.py crosscheck/test_testing.py \
	figures/test_render_command.py)

.PHONY: demo test lowest sweep lint renders generated bench

demo: .venv/.core  ## check the five published examples and draw them into build/demo/
	$(BIN)/graphmodel check examples/core.txt
	mkdir -p build/demo
	$(BIN)/graphmodel render examples/core.txt -o build/demo/figure.svg

test: .venv/.dev
	$(BIN)/python -m pytest -q -n auto

lowest:  ## the core's tests, on the lowest versions that pyproject.toml allows
	$(PYTHON) -m venv --clear $(LOWEST)
	$(PYTHON) .ci/lowest.py plot site > $(LOWEST)/requirements.txt
	$(LOWEST)/bin/python -m pip install --quiet --disable-pip-version-check --no-compile \
		--requirement $(LOWEST)/requirements.txt --editable . pytest pytest-xdist
	$(LOWEST)/bin/python -m pytest -q -n auto -k "not solve" $(CORE_TESTS)

sweep: .venv/.dev  ## the long runs over the whole catalogue
	$(BIN)/python -m pytest -q -n auto -m sweep

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

renders: .venv/.dev
	$(BIN)/python renders/generate.py

generated: .venv/.dev  ## the index and the pages that follow from the declarations
	$(BIN)/python scripts/index_catalogue.py
	$(BIN)/python docs/errata.py
	$(BIN)/python docs/performance.py

bench: .venv/.dev
	for each in startup small checking growth files counting filtering solving seeking; do $(BIN)/python benchmarks/$$each.py || exit; done

$(BIN)/python:
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "graphmodel needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.core: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@ .venv/.core
