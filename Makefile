# Each target sets up what it needs. By default Sage comes from the passagemath wheels, in .venv.
# To use a Sage that you have, name its executable: make test SAGE=sage

PYTHON ?= python3
SAGE ?=
ARGS ?=
TESTS ?= not slow

ifeq ($(SAGE),)
  VENV := .venv
  CREATE := $(PYTHON) -m venv
  PACKAGE := .[passagemath]
  RUN := PATH="$(CURDIR)/$(VENV)/bin:$$PATH" "$(CURDIR)/$(VENV)/bin/sage"
else
  # The tools go into a side environment, so that the Sage itself is left as it is.
  VENV := .venv-sage
  CREATE := "$(SAGE)" -python -m venv --system-site-packages
  PACKAGE := .
  RUN := PYTHONPATH="$(CURDIR):$$(echo "$(CURDIR)/$(VENV)"/lib/python*/site-packages)" "$(SAGE)"
endif

PIP := $(VENV)/bin/python -m pip --disable-pip-version-check
KERNEL := $(wildcard $(addprefix sage_twisted_rs/kernel/*.,pyx pxi h) sage_twisted_rs/kernel/*/*.h)
READ_EXTRA := import sys, tomllib; \
  print(*tomllib.load(sys.stdin.buffer)["project"]["optional-dependencies"][sys.argv[1]])

.PHONY: demo test doctest pytest differential lint doc notebook run-notebooks
.PHONY: tables classes benchmark sage clean
.PRECIOUS: $(VENV)/with-%

demo: $(VENV)/installed
	$(RUN) -python examples/demo.py

test: doctest pytest

doctest: $(VENV)/with-test
	$(RUN) -t --force-lib --only-errors -p 2 sage_twisted_rs doc/*.rst

# TESTS= runs the slow tests too.
pytest: $(VENV)/with-test
	$(RUN) -python -m pytest -q -n auto --maxprocesses 8 --dist worksteal -m "$(TESTS)" $(ARGS)

differential: $(VENV)/with-test
	$(RUN) -python tests/differential.py $(ARGS)

lint: $(VENV)/with-lint
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/mypy

doc: $(VENV)/with-doc
	$(RUN) -python -m sphinx -q -W --keep-going -b html doc build/html

notebook: $(VENV)/with-notebook
	$(RUN) -python -m notebook notebooks $(ARGS)

# ARGS=--store stores the new output.
run-notebooks: $(VENV)/with-doc
	$(RUN) -python notebooks/execute.py $(ARGS)

tables classes: $(VENV)/installed
	$(RUN) -python -m sage_twisted_rs $@ $(ARGS)

benchmark: $(VENV)/with-benchmark
	$(RUN) -python -m benchmarks $(ARGS)

sage: $(VENV)/installed
	$(RUN)

clean:
	rm -rf .venv .venv-sage build dist doc/generated *.egg-info sage_twisted_rs/kernel/*.so

$(VENV)/installed: pyproject.toml setup.py $(KERNEL)
	test -x $(VENV)/bin/pip || $(CREATE) $(VENV)
	@echo "Installing into $(VENV); the first time takes a few minutes."
	$(PIP) install --quiet --editable "$(PACKAGE)"
	touch $@

# Only the extra's requirements, so that the kernel is not compiled again.
$(VENV)/with-%: $(VENV)/installed
	$(PIP) install --quiet $$($(VENV)/bin/python -c '$(READ_EXTRA)' $* < pyproject.toml)
	touch $@
