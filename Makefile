PYTHON ?= python3
BIN := .venv/bin
UV_VERSION := 0.13.15

.PHONY: report test test-books test-cfd test-lowest test-mutants lab lint bench lock

report: .venv/compiled
	$(BIN)/seabook build

test: .venv/compiled
	$(BIN)/pytest -n auto --dist loadfile --no-loadscope-reorder

# Builds the shipped book and the released one, and checks their results.
test-books: .venv/compiled
	$(BIN)/pytest -m book -n auto --dist loadfile

# The tests that run OpenFOAM, on coarse meshes.
test-cfd: .venv/compiled
	$(BIN)/pytest -m cfd -n auto

# The tests on the oldest versions that pyproject.toml allows. Run it on Python 3.11.
test-lowest: $(BIN)/uv
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python .venv-lowest
	$(BIN)/uv pip install --quiet --python .venv-lowest --compile-bytecode --resolution lowest-direct \
		-e ".[cluster,video]" --group dev
	.venv-lowest/bin/pytest -m "not book" -n auto --dist loadfile --no-loadscope-reorder

# Shows that each deliberate error in tests/mutants makes its test fail. ONLY=waves picks some by their kernel.
test-mutants: .venv/installed
	$(BIN)/python -m scripts.mutants $(ONLY)

lab: .venv/compiled
	$(BIN)/jupyter lab

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed .venv-raft/installed
	$(BIN)/python -m benchmarks

# RAFT, a peer in the benchmarks, needs other versions than Seabook's.
.venv-raft/installed: | $(BIN)/uv
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python .venv-raft
	$(BIN)/uv pip install --quiet --python .venv-raft openraft==2.0.4
	touch $@

# After a change to the dependencies. Add UPGRADE=--upgrade to move every version on.
lock: $(BIN)/uv
	$(BIN)/uv pip compile --quiet pyproject.toml --all-extras --group dev --universal --python-version 3.11 \
		--no-annotate --custom-compile-command "make lock" $(UPGRADE) --output-file requirements.lock

$(BIN)/uv:
	@$(PYTHON) -c 'import sys; (3, 11) <= sys.version_info < (3, 14) or sys.exit("Seabook needs Python 3.11 to 3.13: try make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet uv==$(UV_VERSION)

.venv/installed: pyproject.toml requirements.lock | $(BIN)/uv
	$(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode -r requirements.lock -e .
	$(BIN)/python -m compileall -q lib
	touch $@

# A solver that is edited later compiles again on its first use.
.venv/compiled: .venv/installed
	$(BIN)/seabook compile
	touch $@
