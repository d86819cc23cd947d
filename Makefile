# Each target installs what it needs. TESTS passes arguments to pytest.
VENV ?= .venv
BIN = $(VENV)/bin
PACK = graph_invariants-$(shell sed -n "s/^version('\(.*\)')\./\1/p" pack.pl)
export VENV

.PHONY: demo test test-janus test-install lint verify dev bench pack prolog clean

demo: $(VENV)/.base
	$(BIN)/python examples/demo.py

test: dev
	$(BIN)/python -m pytest $(TESTS)

test-janus:
	scripts/on-janus python -m pytest $(TESTS)

test-install: dev
	scripts/test-install

lint: dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	swipl --on-warning=status --on-error=status scripts/check.pl

verify: $(VENV)/.base
	$(BIN)/graphinv verify --quiet

dev: $(VENV)/.dev

bench: $(VENV)/.bench

pack:
	mkdir -p dist
	tar -czf dist/$(PACK).tgz pack.pl README.md prolog invariants

clean:
	rm -rf .venv dist .hypothesis .mypy_cache .pytest_cache .ruff_cache

prolog:
	@sh -ec '. scripts/common.sh; need_prolog' scripts/setup

$(VENV)/.base: pyproject.toml | prolog
	scripts/setup
	@touch $@

$(VENV)/.dev $(VENV)/.bench: $(VENV)/.%: pyproject.toml | prolog
	scripts/setup $*
	@touch $@ $(VENV)/.base
