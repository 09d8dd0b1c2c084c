# `make run` opens the dashboard and `make test` runs every test. Each sets up what it needs.

VENV ?= .venv
PYTHON ?= $(shell for name in python3.11 python3 python3.12 python3.13 python3.14 python3.15; do \
	$$name -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$name && break; done)
BIN := $(VENV)/bin
PIP := $(BIN)/python -m pip install --disable-pip-version-check

.PHONY: run test quick lint chromium node

run: $(VENV)/.installed
	$(BIN)/climsketch serve $(ARGS)

test: chromium node_modules/.installed
	node --test $(wildcard tests/dashboard/web/*/*.test.js)
	OMP_NUM_THREADS=1 $(BIN)/python -m pytest --numprocesses 2 --dist loadfile $(ARGS)

# For the edit loop: no browser, and none of the tests that tests/conftest.py lists as slow.
quick: $(VENV)/.installed-dev node_modules/.installed
	node --test $(wildcard tests/dashboard/web/*/*.test.js)
	OMP_NUM_THREADS=1 $(BIN)/python -m pytest --numprocesses 2 --dist loadfile \
		-m "not (browser or packaging or slow)" $(ARGS)

lint: $(VENV)/.installed-dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	node_modules/.bin/eslint .
	$(BIN)/python .ci/check_types.py

chromium: $(VENV)/.installed-dev
	$(BIN)/python tests/support/get_chromium.py

node: $(VENV)/.created
	$(BIN)/python tests/support/get_node.py

node_modules/.installed: package-lock.json | node
	npm ci
	@touch $@

$(VENV)/.created:
	@test -n "$(PYTHON)" || { echo "climsketch needs Python 3.11 or newer: set PYTHON to it."; exit 1; }
	$(PYTHON) -m venv $(VENV)
	@touch $@

$(VENV)/.installed: $(VENV)/.created pyproject.toml
	$(PIP) --editable .
	$(BIN)/python -m compileall -q core dashboard
	@touch $@

$(VENV)/.installed-dev: $(VENV)/.created pyproject.toml
	$(PIP) --editable ".[dev,scale]"
	$(BIN)/python -m compileall -q core dashboard
	@touch $@ $(VENV)/.installed
