# The paper's data are used where they are at hand; see ?hub_data.
SHARED := $(abspath ../shared)
DATA := passerines.rda bakery5000.rda
export HUBMODEL_FILES ?= $(SHARED)/files
# R compiles two files at a time. It must not inherit this make's own flags,
# which can name a job pipe that R has closed.
SHELL := /usr/bin/env MAKEFLAGS=-j2 /bin/sh
REPLICATES ?= 100
STUDIES ?=

.NOTPARALLEL:
.PHONY: demo demos test install extdata document lint lint-tools check check-tools \
  coverage sanitize races portability mutants constants bench accuracy \
  windows newest simulations vignettes site clean

# Installs from a tarball, which has the vignettes.
demo: extdata
	sh tools/setup.sh pandoc
	Rscript tools/setup.R build vignettes
	rm -rf .build/demo && mkdir -p .build/demo
	cd .build/demo && R CMD build ../.. && tar -xf hubmodel_*.tar.gz
	[ ! -d inst/extdata ] || cp -r inst/extdata .build/demo/hubmodel/inst
	R CMD INSTALL --library="$$(Rscript tools/setup.R library)" .build/demo/hubmodel
	Rscript tools/demo.R

demos: install
	Rscript tools/setup.R test
	Rscript tools/demos.R

test: install
	Rscript tools/setup.R test
	Rscript tools/test.R

install: extdata
	sh tools/setup.sh
	Rscript tools/setup.R build
	R CMD INSTALL --library="$$(Rscript tools/setup.R library)" .

extdata:
	@for file in $(DATA); do \
	  for folder in "$$HUBMODEL_DATA" "$(SHARED)/data"; do \
	    if [ -n "$$folder" ] && [ -f "$$folder/$$file" ]; then \
	      mkdir -p inst/extdata && cat "$$folder/$$file" > .$$file && \
	      mv .$$file inst/extdata/$$file; break; \
	    fi; \
	  done; \
	done

document:
	Rscript tools/setup.R build develop
	Rscript tools/document.R

lint: install lint-tools
	bash tools/lint.sh

lint-tools:
	sh tools/setup.sh clang-format clang-tidy
	Rscript tools/setup.R test develop

check: extdata check-tools
	bash tools/check.sh

check-tools:
	sh tools/setup.sh pandoc qpdf
	Rscript tools/setup.R build test vignettes

coverage: extdata
	Rscript tools/setup.R build test coverage
	Rscript tools/coverage.R

sanitize: extdata
	Rscript tools/setup.R build test
	bash tools/sanitize.sh

races:
	Rscript tools/setup.R build
	bash tools/core-check.sh races

portability:
	sh tools/setup.sh clang libc++ aarch64
	Rscript tools/setup.R build
	bash tools/core-check.sh native clang aarch64

windows:
	sh tools/setup.sh wine
	Rscript tools/setup.R build
	bash tools/core-check.sh native windows

newest: extdata
	sh tools/setup.sh pandoc qpdf
	bash tools/newest.sh gcc
	bash tools/newest.sh clang

mutants: extdata
	Rscript tools/setup.R build test
	Rscript tools/mutants.R

constants: extdata
	Rscript tools/setup.R build bench vignettes
	Rscript bench/constants.R
	Rscript tools/knit.R constants

bench: install
	sh tools/setup.sh openblas
	Rscript tools/setup.R bench
	OPENBLAS_NUM_THREADS=1 Rscript bench/speed.R
	Rscript tools/knit.R performance README

accuracy: install
	Rscript tools/setup.R bench vignettes
	Rscript bench/accuracy.R $(REPLICATES) $(STUDIES)
	Rscript tools/knit.R accuracy simulations README

simulations: STUDIES = known-hubs penalty selection sparsity
simulations: accuracy

vignettes: install
	Rscript tools/setup.R vignettes
	Rscript tools/knit.R passerines bakery

site: install
	sh tools/setup.sh pandoc
	Rscript tools/setup.R test vignettes site
	Rscript tools/site.R

clean:
	rm -rf .build demo.png src/*.o src/*.so src/core/*.o src/core/*/*.o
