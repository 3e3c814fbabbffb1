PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
NATIVE := $(shell find native cmake -type f) CMakeLists.txt
PIP := PATH="$$PWD/$(BIN):$$PATH" $(BIN)/python -m pip --disable-pip-version-check
# Prints a list of requirements from pyproject.toml, given its keys.
LIST := $(BIN)/python -c 'import functools, sys, tomllib; \
  project = tomllib.load(open("pyproject.toml", "rb")); \
  print(*functools.reduce(dict.get, sys.argv[1:], project), sep="\n")'

.PHONY: run test lint format wheel

run: .venv/installed
	$(BIN)/reorderlab run --cores $(CORES)

test: .venv/installed .venv/dev
	$(BIN)/pytest

lint: .venv/installed .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict src
	$(BIN)/clang-format --dry-run --Werror $(filter %.h %.cc,$(NATIVE))

format: .venv/dev
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .
	$(BIN)/clang-format -i $(filter %.h %.cc,$(NATIVE))

wheel: .venv/build-tools
	$(PIP) wheel --no-build-isolation --no-deps --wheel-dir dist .

# The build tools stay in .venv, so that a later build compiles only what has changed.
.venv/build-tools: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
	  { echo "reorderlab needs Python 3.11 or later: try make PYTHON=python3.12"; exit 1; }
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(LIST) build-system requires > $@.txt
	$(PIP) install --quiet --requirement $@.txt cmake ninja
	touch $@

.venv/installed: .venv/build-tools $(NATIVE)
	@echo "Installing reorderlab; the first time takes a few minutes."
	$(PIP) install --quiet --no-build-isolation --editable .
	touch $@

.venv/dev: .venv/build-tools
	$(LIST) project optional-dependencies dev > $@.txt
	$(PIP) install --quiet --requirement $@.txt
	touch $@
