# make coverage        run the specs and print the share of C lines that they reach

.PHONY: coverage

GCOV ?= gcov
COVERAGE_FLOOR ?= 95
COVERED = build/$(LUA_NAME)-coverage

# The official schemas are kept out, so that the figure is the same in every checkout.
coverage: build/busted.lua | $(SETUP)
	@rm -f $(SOURCES:src/%.c=$(COVERED)/obj/%.gcda)
	@PIDFLO_SCHEMA=$(COVERED)/none $(MAKE) --no-print-directory test LUA='$(LUA)' BUILD=$(COVERED) \
	  CC=gcc CFLAGS='-O0 -g --coverage'
	@$(GCOV) --stdout $(SOURCES:src/%.c=$(COVERED)/obj/%.o) >$(COVERED)/lines.gcov
	@LC_ALL=C awk -v floor=$(COVERAGE_FLOOR) -v missed=$(COVERED)/missed.txt \
	  -f spec/coverage/report.awk $(COVERED)/lines.gcov
