PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
NATIVE := $(shell find native cmake -type f) CMakeLists.txt
SNAKEFMT := PATH="$$PWD/$(BIN):$$PATH" snakefmt
RULES := Snakefile workflow/rules workflow/starter/Snakefile
PIP := PATH="$$PWD/$(BIN):$$PATH" $(BIN)/python -m pip --disable-pip-version-check
# Prints a list of requirements from pyproject.toml, given its keys.
LIST := $(BIN)/python -c 'import functools, sys, tomllib; \
  project = tomllib.load(open("pyproject.toml", "rb")); \
  print(*functools.reduce(dict.get, sys.argv[1:], project), sep="\n")'

# Every job starts Python, which must be able to keep its compiled modules.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test tutorial dry-run sanitize lint format generated wheel
.SILENT: .venv/dependencies .venv/installed .venv/dev .venv/study

run: .venv/installed
	$(BIN)/reorderlab run --cores $(CORES)

dry-run: .venv/installed
	$(BIN)/snakemake --cores $(CORES) --dry-run --quiet rules

test: .venv/installed .venv/dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal -m "not tutorial"

# Follows the tutorial as a user would: with a wheel, outside the checkout, in an awkward folder.
tutorial: wheel .venv/dev
	scratch=$$(mktemp -d) && trap 'rm -rf "$$scratch"' EXIT && venv="$$scratch/it's 语料 v2" && \
	  $(PYTHON) -m venv "$$venv" && "$$venv/bin/python" -m pip install --quiet dist/reorderlab-*.whl && \
	  REORDERLAB_BIN="$$venv/bin" $(BIN)/pytest --quiet -m tutorial tests/test_manual.py

# For laws, lctt and kyoto: see docs/results.md.
study-%: .venv/installed .venv/study
	$(BIN)/python -m study $* --cores $(CORES)

sanitize: .venv/dev
	benchmarks/sanitize.sh

lint: .venv/installed .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict src workflow/scripts study generate
	$(SNAKEFMT) --check $(RULES)
	$(BIN)/snakemake --lint
	$(BIN)/clang-format --dry-run --Werror $(filter %.h %.cc,$(NATIVE))

format: .venv/dev
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .
	$(SNAKEFMT) $(RULES)
	$(BIN)/clang-format -i $(filter %.h %.cc,$(NATIVE))

# The files that follow from the code. Tests fail when they are out of date.
generated: .venv/installed
	$(BIN)/python -m generate.schema
	$(BIN)/python -m generate.option_reference
	$(BIN)/python -m generate.rule_graph
	$(BIN)/python -m generate.pinned
	$(BIN)/python -m study.pages

wheel: .venv/installed
	rm -f dist/reorderlab-*.whl
	$(PIP) wheel --no-build-isolation --no-deps --wheel-dir dist .

# The build tools stay in .venv, so that a later build compiles only what has changed.
.venv/dependencies: pyproject.toml
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
	  { echo "reorderlab needs Python 3.11 or later: try make PYTHON=python3.12"; exit 1; }
	$(PYTHON) -c 'import os, sysconfig; os.stat(sysconfig.get_path("include") + "/Python.h")' \
	  2> /dev/null || { echo "Python's headers are missing: install python3-dev or the like"; exit 1; }
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	echo "Installing the dependencies into .venv"
	{ $(LIST) build-system requires && $(LIST) project dependencies; } > $@.txt
	$(PIP) install --quiet --requirement $@.txt cmake ninja
	touch $@

.venv/installed: .venv/dependencies $(NATIVE)
	echo "Compiling reorderlab; the first time takes a minute or two."
	$(PIP) install --quiet --no-build-isolation --no-deps --editable .
	touch $@

.venv/dev: .venv/dependencies
	echo "Installing the development tools"
	$(LIST) project optional-dependencies dev > $@.txt
	$(PIP) install --quiet --requirement $@.txt
	touch $@

.venv/study: .venv/dependencies
	echo "Installing the extras pairwise and japanese"
	for extra in pairwise japanese; do $(LIST) project optional-dependencies $$extra; done > $@.txt
	$(PIP) install --quiet --requirement $@.txt
	touch $@
