PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable
WARM_UP := import gc, optimizer; gc.set_threshold(50_000); optimizer.warm_up()
PYTEST := $(BIN)/pytest --numprocesses 3 --dist loadgroup --no-loadscope-reorder
unexport PYTHONDONTWRITEBYTECODE
# Between them, these use every dependency.
LOWEST_TESTS := tests/test_dependencies.py tests/exchange/exports \
	tests/exchange/outbox/test_push.py tests/exchange/outbox/test_webhooks.py \
	tests/exchange/imports/test_map_formats.py tests/exchange/imports/test_spreadsheets.py

.PHONY: demo compiled test test-quick test-lowest lint bench bench-service bench-crops bench-chains bench-calm bench-pages bench-load bench-import experiments

demo: .venv/.product
	$(BIN)/headland demo --open

compiled: .venv/.dev
	$(BIN)/python -m compileall -q app optimizer migrations
	$(BIN)/python -c '$(WARM_UP)'

# The kernels with bounds checks compile meanwhile, on the other core.
test: .venv/.dev
	$(BIN)/python -c 'import tests.optimizer.checked; $(WARM_UP)' & $(MAKE) compiled && wait $$!
	$(PYTEST)

test-quick: compiled
	$(PYTEST) --quick

# The oldest releases that pyproject.toml allows go in front of the pinned ones.
test-lowest: .venv/.dev
	rm -rf .venv/lowest
	$(BIN)/uv pip install --quiet --python $(BIN)/python --target .venv/lowest \
		--resolution lowest-direct --requirements pyproject.toml
	PYTHONPATH=$(CURDIR)/.venv/lowest \
		$(BIN)/pytest --disable-plugin-autoload -p xdist $(LOWEST_TESTS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	data=$$(mktemp -d) && export HEADLAND_DATA_DIR=$$data HEADLAND_DATABASE_URL= \
		&& $(BIN)/alembic upgrade head && $(BIN)/alembic check && rm -r "$$data"

bench: .venv/.bench
	$(BIN)/python -m benchmarks.optimizer.versus_pyvrp $(PROBLEMS)

bench-service: .venv/.dev
	$(BIN)/python -m benchmarks.service.replanning $(FIELDS)

bench-crops: .venv/.dev
	$(BIN)/python -m benchmarks.service.crops $(if $(FIELDS),--fields $(FIELDS))
	$(BIN)/python -m benchmarks.service.crops --fields 1000 --machines 40 --seeds 1

bench-chains: .venv/.dev
	$(BIN)/python -m benchmarks.service.chains
	$(BIN)/python -m benchmarks.service.chains 1000 40

bench-calm: .venv/.dev
	$(BIN)/python -m benchmarks.service.calm $(FIELDS)

bench-pages: .venv/.dev
	$(BIN)/python -m benchmarks.service.pages $(FIELDS)

bench-load: .venv/.dev
	$(BIN)/python -m benchmarks.service.load
	$(BIN)/python -m benchmarks.service.sync
	$(BIN)/python -m benchmarks.service.workers
	$(BIN)/python -m benchmarks.service.long_campaign

bench-import: .venv/.dev
	$(BIN)/python -m benchmarks.imports.parcels $(FIELDS)

experiments: .venv/.bench
	$(BIN)/python -m benchmarks.optimizer.experiments

# OSRM's programs, for the tests of roads. The wheel is marked for Python 3.12, but they need none.
.venv/osrm: | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-deps --only-binary :all: --python-version 3.12 \
		--target $@ osrm-bindings==26.10.0

# It wants older versions of httpx and typer than Headland runs on, so it has its own beside it.
.venv/client-generator: | $(BIN)/python
	$(BIN)/python -m pip install --quiet --target $@ openapi-python-client==0.29.1

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Headland needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing Headland into .venv"
	$(INSTALL) .
	@touch $@

.venv/.dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) '.[dev]'
	@touch $@

.venv/.bench: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) '.[dev,bench]'
	@touch $@
