# make fuzz            run libFuzzer; FUZZ picks the targets, FUZZ_SECONDS is for each
# make test-survival   run the programs that embed Lua: no memory, threads, a careless host
# make bench-scaling   measure time and peak memory at two sizes of each kind of large input

FUZZ ?= xml tlv dhcp lldp gad sip geouri areas lost held server
FUZZ_SECONDS ?= 60
SURVIVAL_CC ?= clang

LUA_LIBS_QUERY = for name in $(LUA_PC_NAMES); do \
  $(PKG_CONFIG) --libs "$$name" 2>/dev/null && break; done
LUA_LIBS ?= $(call once,LUA_LIBS)
EMBED = $(call quietly,LD) $(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $(filter %.c %.o,$^) \
  $(LUA_LIBS) $(XML_LIBS) -lm -pthread $(LDLIBS)

$(BUILD)/fuzzer: spec/fuzz/target.c spec/survival/host.h $(OBJECTS)
	$(EMBED) -fsanitize=fuzzer

$(addprefix $(BUILD)/,meter careless threads): $(BUILD)/%: spec/survival/%.c spec/survival/host.h \
  $(OBJECTS)
	$(EMBED)

# Here the arena asks the allocator for each of its allocations.
$(BUILD)/fine-meter: spec/survival/meter.c spec/survival/host.h src/base/arena.c \
  $(filter-out %/base/arena.o,$(OBJECTS))
	$(EMBED) -DPF_BLOCK_SIZE=8

# $(call instrumented,FOLDER,FLAGS) is a make that builds there with these flags.
instrumented = $(MAKE) --no-print-directory LUA='$(LUA)' BUILD=$1 CC=$(SURVIVAL_CC) \
  CFLAGS='-O1 -g -fno-omit-frame-pointer $2'

FUZZED = build/$(VARIANT)-fuzz
FUZZ_GOALS := $(addprefix fuzz/,$(FUZZ))
.PHONY: fuzz fuzzer $(FUZZ_GOALS)

fuzz: $(FUZZ_GOALS)

fuzzer: | $(SETUP)
	+@$(call instrumented,$(FUZZED),$(SANITIZERS) -fsanitize=fuzzer-no-link) $(FUZZED)/fuzzer

$(FUZZ_GOALS): fuzz/%: fuzzer all
	@$(LUA_ENV) spec/fuzz/run $(FUZZED) $* $(FUZZ_SECONDS) $(FUZZ_FLAGS)

ASAN = build/$(VARIANT)-asan
TSAN = build/$(VARIANT)-tsan
SURVIVAL_GOALS := $(addprefix survive/,fine-arena arena libxml2 host threads flat)
.PHONY: test-survival survival-programs $(SURVIVAL_GOALS) bench-scaling

test-survival: $(SURVIVAL_GOALS)

survival-programs: | $(SETUP)
	+@$(call instrumented,$(ASAN),$(SANITIZERS)) $(addprefix $(ASAN)/,meter fine-meter careless)

survive/fine-arena: survival-programs
	@spec/survival/silent $(ASAN)/fine-meter spec/survival/allocation.lua lua 2

survive/arena: survival-programs
	@spec/survival/silent $(ASAN)/meter spec/survival/allocation.lua lua

survive/libxml2: survival-programs
	@spec/survival/silent $(ASAN)/meter spec/survival/allocation.lua libxml2 1
	@spec/survival/silent $(ASAN)/meter spec/survival/allocation.lua libxml2

survive/host: survival-programs build/locales/comma
	@LOCPATH=build/locales spec/survival/silent $(ASAN)/careless spec/survival/careless.lua

survive/threads: | $(SETUP)
	+@$(call instrumented,$(TSAN),-fsanitize=thread) $(TSAN)/threads
	@spec/survival/silent $(TSAN)/threads

survive/flat: $(BUILD)/meter
	@spec/survival/silent $< spec/survival/flat.lua

build/locales/comma: | $(SETUP)
	@mkdir -p $(@D)
	localedef -i de_DE -f ISO-8859-1 $@

# Left alone, glibc returns only the larger runs' memory to the kernel, and they pay to get it back.
bench-scaling: $(BUILD)/meter
	@MALLOC_TRIM_THRESHOLD_=1000000000 MALLOC_MMAP_MAX_=0 $< spec/bench/scaling.lua $(SCALING)
