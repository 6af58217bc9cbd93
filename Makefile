# Without SAGE, the targets make their own environment with passagemath in .venv.
# With SAGE=sage (or the path of a Sage), they use that Sage and install what they need into it.
SAGE ?=
PYTHON ?= python3
VENV ?= .venv

NATIVE := $(wildcard sage_wprm/search/native/*)

ifeq ($(SAGE),)
RUN := $(VENV)/bin/python
STAMPS := $(VENV)
BASE := passagemath
PIP := $(RUN) -m pip install --quiet
else
SAGE_PYTHON := $(shell $(SAGE) -c 'import sys; print(sys.executable)' | tail -n 1)
ifeq ($(SAGE_PYTHON),)
$(error SAGE=$(SAGE) does not start a Sage)
endif
# An older Sage sets up its environment in "sage -python". One that is built with meson has no such option.
ifeq ($(shell $(SAGE) -python -c 'print("yes")' </dev/null 2>/dev/null),yes)
RUN := $(SAGE) -python
else
RUN := $(SAGE_PYTHON)
export PATH := $(PATH):$(dir $(SAGE_PYTHON))
endif
STAMPS := build/$(subst /,_,$(SAGE_PYTHON))
BASE :=
# Debian's Sage runs on the system's Python, which pip leaves alone unless it is told otherwise.
PIP := PIP_BREAK_SYSTEM_PACKAGES=1 $(RUN) -m pip install --quiet
endif
comma := ,
extras = $(subst $() ,$(comma),$(strip $(BASE) $(1)))

.PHONY: run test doctest lint sanitize doc picture notebooks clean

run: $(STAMPS)/run.stamp
	$(RUN) -m sage_wprm 4 2,3,5 30

test: doctest
	$(RUN) -m pytest -q

doctest: $(STAMPS)/test.stamp
	$(RUN) tests/run_doctests.py

lint: $(STAMPS)/lint.stamp
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m mypy

sanitize: $(STAMPS)/test.stamp
	sh tests/run_sanitized.sh $(RUN)

doc: $(STAMPS)/doc.stamp
	$(RUN) -m sphinx -W --keep-going -q -b html doc doc/_build/html

# The picture in the README is the second of the manual.
picture: doc
	cp doc/_build/pictures/picture-2.svg doc/hierarchies.svg

notebooks: $(STAMPS)/doc.stamp
	$(RUN) tests/run_notebooks.py

clean:
	rm -rf build dist doc/_build *.egg-info sage_wprm/search/*.so $(VENV)/*.stamp

$(VENV)/bin/python:
	$(PYTHON) -m venv $(VENV)

# An editable install compiles the kernel in place. Each stamp but the first names an extra.
$(STAMPS)/%.stamp: pyproject.toml setup.py $(NATIVE) | $(if $(SAGE),,$(RUN))
	$(PIP) -e ".$(if $(call extras,$(filter-out run,$*)),[$(call extras,$(filter-out run,$*))])"
	mkdir -p $(@D) && touch $@
