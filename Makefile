PYTHON ?= python3
PIP = -m pip install --quiet --disable-pip-version-check

.PHONY: demo test lint bench errata

demo: .venv-demo/installed
	@PATH="$(CURDIR)/.venv-demo/bin:$$PATH" sh examples/demo.sh

test: .venv/installed
	.venv/bin/python -m pytest -n auto --maxprocesses 4 --dist worksteal

lint: .venv/installed
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy
	.venv/bin/lint-imports

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	.venv/bin/python $(PIP) --editable '.[test,lint]'
	@touch $@

.venv-demo/installed: pyproject.toml
	$(PYTHON) -m venv .venv-demo
	.venv-demo/bin/python $(PIP) --editable .
	@touch $@

# ROWS chooses rows, COVERS is a folder that holds the OR-Library files, WRITE=1 updates docs/performance.md.
# The product is installed afresh and not as editable, so that it starts as it does for a user.
bench: .venv-bench/installed .venv-peers/installed
	@.venv-bench/bin/python $(PIP) --force-reinstall --no-deps .
	@.venv-bench/bin/python -m benchmarks $(ROWS) $(if $(COVERS),--covers '$(COVERS)') $(if $(filter 1,$(WRITE)),--write)

.venv-bench/installed: pyproject.toml
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/python $(PIP) . cvc5
	@touch $@

# One at a time: a peer that will not install costs only its own rows, and is tried again next time.
.venv-peers/installed: benchmarks/peers/requirements.txt
	$(PYTHON) -m venv .venv-peers
	@all=yes; set -f; for peer in $$(sed 's/#.*//' $<); do \
	    .venv-peers/bin/python $(PIP) "$$peer" || { echo "could not install $$peer" >&2; all=; }; \
	done; test -z "$$all" || touch $@

errata: .venv/installed
	.venv/bin/python -m verifier.ledger.errata docs/errata.md
