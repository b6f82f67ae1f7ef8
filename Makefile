# make [all]           build for Lua 5.4; LUA=lua5.1 to lua5.5, luajit or a path picks another,
#                      and XML_PREFIX=FOLDER a libxml2 that is installed there
# make setup           install the system packages
# make demo            decode, check, edit and rewrite a sample
# make test            run the specs; SPEC=spec/NAME_spec.lua picks, BUSTED_FLAGS adds options
# make sanitize        the same under ASan and UBSan
# make test-packaging  install in each way and use the result; needs LuaRocks and every Lua
# make lint            run luacheck, clang-format and clang-tidy; `make format` fixes the layout
# make install         install under DESTDIR and PREFIX; `make uninstall` undoes it
# make rock            pack the last commit as a source rock, in build/
# make rockspec        refresh the rockspec's lists of files
# make clean

# Some systems call Lua 5.4 lua54, or just lua. With none there, `make setup` installs lua5.4.
ifndef LUA
LUA := $(firstword $(shell for lua in lua5.4 lua54 lua; do \
  $$lua -v 2>/dev/null | grep -q '^Lua 5\.4' && echo $$lua; done) lua5.4)
endif
LUA_NAME := $(notdir $(LUA))
# Each Lua, and each libxml2 but the system's, has build folders of its own.
VARIANT := $(LUA_NAME)$(if $(XML_PREFIX),-$(notdir $(abspath $(XML_PREFIX))))
BUILD := build/$(VARIANT)

CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
PKG_CONFIG ?= pkg-config
CLANG_FORMAT ?= clang-format
CLANG_TIDY ?= clang-tidy

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LUADIR ?= $(PREFIX)/share/lua/$(LUA_VERSION)
LIBDIR ?= $(PREFIX)/lib/lua/$(LUA_VERSION)

# In `make setup demo` the tools arrive after this file is read, so each is asked at first use.
once = $(eval $1 := $$(shell $$($1_QUERY)))$($1)
LUA_VERSION_QUERY = $(LUA) -e 'print(_VERSION:sub(5))' 2>/dev/null
# A Lua that was built from source has no pkg-config file, and its headers are beside its bin.
LUA_CFLAGS_QUERY = for name in $(LUA_PC_NAMES); do \
  $(PKG_CONFIG) --cflags "$$name" 2>/dev/null && exit; done; \
  headers=$$(command -v $(LUA)) && headers=$${headers%/*/*}/include \
  && test -f "$$headers/lua.h" && echo "-I$$headers"
XML_CFLAGS_QUERY = $(PKG_CONFIG) --cflags libxml-2.0 2>/dev/null || xml2-config --cflags 2>/dev/null
XML_LIBS_QUERY = $(PKG_CONFIG) --libs libxml-2.0 2>/dev/null || xml2-config --libs 2>/dev/null
LUA_VERSION = $(call once,LUA_VERSION)
LUA_CFLAGS ?= $(call once,LUA_CFLAGS)
ifdef XML_PREFIX
XML_LIBDIR := $(abspath $(dir $(firstword $(wildcard $(XML_PREFIX)/lib*/libxml2.* \
  $(XML_PREFIX)/lib/*/libxml2.so))))
$(if $(XML_LIBDIR),,$(error There is no libxml2 under $(XML_PREFIX)))
XML_CFLAGS ?= -I$(abspath $(XML_PREFIX))/include/libxml2
XML_LIBS ?= -L$(XML_LIBDIR) -Wl,-rpath,$(XML_LIBDIR) -lxml2
endif
XML_CFLAGS ?= $(call once,XML_CFLAGS)
XML_LIBS ?= $(call once,XML_LIBS)

IS_LUAJIT := $(findstring luajit,$(LUA_NAME))
LUA_PC_NAMES = $(if $(IS_LUAJIT),luajit,lua$(LUA_VERSION) lua-$(LUA_VERSION) \
  lua$(subst .,,$(LUA_VERSION)) 'lua >= $(LUA_VERSION) lua < $(LUA_VERSION).99')

# The host supplies Lua's symbols: linking liblua would put a second Lua in the process.
ifeq ($(shell uname -s),Darwin)
SHARED = -bundle -undefined dynamic_lookup
LDLIBS += -liconv
else
SHARED = -shared
endif

INCLUDES = -Isrc $(patsubst -I%,-isystem %,$(LUA_CFLAGS) $(XML_CFLAGS))
ALL_CFLAGS = -std=c11 -fPIC -fvisibility=hidden $(WARNINGS) $(INCLUDES) $(CPPFLAGS) $(CFLAGS)

SOURCES := $(sort $(shell find src -name '*.c'))
OBJECTS := $(SOURCES:src/%.c=$(BUILD)/obj/%.o)
CORE := $(BUILD)/pidflo/core.so
MODULES := $(sort $(patsubst lua/%,%,$(shell find lua -name '*.lua')))
C_FILES := $(sort $(shell find $(wildcard src spec examples) -name '*.[ch]'))
ROCKSPEC := pidflo-scm-1.rockspec
LUA_FILES = $(sort $(shell find lua spec examples -name '*.lua')) bin/pidflo $(ROCKSPEC) .busted

.PHONY: all setup toolchain demo test test-packaging check-exports sanitize
.PHONY: install uninstall rock rockspec clean
.PHONY: lint lint-lua lint-format lint-tidy typecheck format
.DELETE_ON_ERROR:

# Goals that must finish before the others start, even under -j.
SETUP := $(filter setup setup-%,$(MAKECMDGOALS))
ifneq ($(filter clean,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

# V=1 shows the compiler's command lines.
quietly = $(if $(V),,@echo '$1 $@';)

### Building

all: $(CORE)

# The folders are prerequisites so that removing a source links again.
$(CORE): $(OBJECTS) $(sort $(dir $(SOURCES)))
	@mkdir -p $(@D)
	$(call quietly,LD) $(CC) $(SHARED) $(CFLAGS) $(LDFLAGS) -o $@ $(OBJECTS) $(XML_LIBS) -lm $(LDLIBS)

$(BUILD)/obj/%.o: src/%.c Makefile | toolchain
	@mkdir -p $(@D)
	$(call quietly,CC) $(CC) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

-include $(OBJECTS:.o=.d)

# One clear message instead of a compiler error for each source.
toolchain: | $(SETUP)
	@test -n '$(LUA_VERSION)' || { echo 'Cannot run $(LUA): try `make setup`, or set LUA.' >&2; exit 1; }
	@$(CC) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) -E -include lua.h -include libxml/xmlversion.h \
	  -x c /dev/null >/dev/null || { echo 'Need a C compiler and the headers of $(LUA) and libxml2:' \
	  'try `make setup`, or set LUA_CFLAGS, XML_CFLAGS and XML_LIBS.' >&2; exit 1; }

clean:
	rm -rf build pidflo
	rm -f $(SOURCES:.c=.o) *.rock

### System packages

ifdef IS_LUAJIT
# Debian has two LuaJITs, which conflict. Keep the one that is there; nginx needs luajit2.
LUA_PACKAGES = $(shell dpkg-query -W -f '$${Status}' luajit 2>/dev/null | grep -q 'ok installed' \
  && echo luajit libluajit-5.1-dev || echo luajit2 libluajit2-5.1-dev)
else
DEBIAN_LUA := $(or $(filter lua5.%,$(LUA_NAME)),lua5.4)
LUA_PACKAGES = $(DEBIAN_LUA) lib$(DEBIAN_LUA:5.1=5.1-0)-dev
endif
BUILD_PACKAGES = gcc libc6-dev pkg-config libxml2-dev $(LUA_PACKAGES)
TEST_PACKAGES = lua-busted lua-dkjson lua-cjson libxml2-utils locales geographiclib-tools
PACKAGES = $(BUILD_PACKAGES) $(TEST_PACKAGES) $(EXTRA_PACKAGES)

# Without apt this only gives advice, so that `make setup demo` works where all is in place.
setup:
	@if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then \
	  echo 'There is no apt here, so install these yourself (the names are from Debian):'; \
	  echo '  to build: $(BUILD_PACKAGES)'; \
	  echo '  to test:  $(strip $(TEST_PACKAGES) $(EXTRA_PACKAGES))'; \
	  exit 0; \
	fi; \
	missing=; \
	for package in $(PACKAGES); do \
	  dpkg-query -W -f '$${Status}' $$package 2>/dev/null | grep -q 'ok installed' \
	    || missing="$$missing $$package"; \
	done; \
	test -n "$$missing" || exit 0; \
	sudo=; \
	if test "$$(id -u)" != 0; then \
	  command -v sudo >/dev/null || { echo "As root, run: apt-get install$$missing" >&2; exit 1; }; \
	  sudo=sudo; \
	fi; \
	echo "Installing$$missing"; \
	apt="$$sudo env DEBIAN_FRONTEND=noninteractive $(APT_ENV) apt-get -qq \
	  -o DPkg::Lock::Timeout=120"; \
	$$apt update || echo 'Trying the package lists that are here.' >&2; \
	$$apt install -y --no-install-recommends --no-remove $$missing </dev/null

### Running

# The paths are absolute so that a spec can start $LUA from any folder. They come first because
# LuaRocks leaves a pidflo/core.so in the checkout, perhaps for another Lua.
unexport $(foreach minor,2 3 4 5,LUA_PATH_5_$(minor) LUA_CPATH_5_$(minor))
LUA_ENV = LUA='$(LUA)' \
  LUA_PATH="$(CURDIR)/lua/?.lua;$(CURDIR)/lua/?/init.lua;$(CURDIR)/?.lua;$${LUA_PATH:-;}" \
  LUA_CPATH="$(abspath $(BUILD))/?.so;$${LUA_CPATH:-;}"
BUSTED = $(LUA_ENV) $(LUA) build/busted.lua $(BUSTED_FLAGS)

# The busted command is tied to one interpreter. A sanitizer's exit would not flush the output.
build/busted.lua: Makefile
	@mkdir -p $(@D)
	@echo 'io.stdout:setvbuf "line"; require "busted.runner" { standalone = false }' >$@

demo: all
	@$(LUA_ENV) $(LUA) examples/demo.lua

test: all build/busted.lua
	@$(BUSTED) $(SPEC)

test-packaging: build/busted.lua | $(SETUP)
	@$(BUSTED) spec/packaging

SANITIZERS = -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
SANITIZED = build/$(VARIANT)-sanitize

# nodelete keeps the module's symbols for the leak report, which comes after Lua unloads it.
sanitize: build/busted.lua | $(SETUP)
	@$(MAKE) --no-print-directory all LUA='$(LUA)' BUILD=$(SANITIZED) CC=gcc \
	  CFLAGS='-O1 -g -fno-omit-frame-pointer $(SANITIZERS)' LDFLAGS=-Wl,-z,nodelete
	@.ci/sanitized '$(LUA)' $(MAKE) --no-print-directory test LUA=$(LUA_NAME) BUILD=$(SANITIZED)

### Checking

lint: lint-lua lint-format lint-tidy

lint-lua: | $(SETUP)
	@luacheck --quiet --no-color .
	@! LC_ALL=C.UTF-8 grep -nE '^.{101}' $(LUA_FILES) | grep -v -e '---@' \
	  || { echo 'These lines are longer than 100 columns.' >&2; exit 1; }

lint-format: | $(SETUP)
	@$(CLANG_FORMAT) --dry-run --Werror $(C_FILES)

TIDY := $(addprefix tidy/,$(filter %.c,$(C_FILES)))
.PHONY: $(TIDY)
lint-tidy: $(TIDY)
$(TIDY): tidy/%: | toolchain
	@$(CLANG_TIDY) --quiet $* -- -std=c11 -fno-caret-diagnostics $(INCLUDES) $(CPPFLAGS)

# Compiled in full, because gcc finds some faults only while it optimises.
TYPECHECK := $(addprefix typecheck/,$(filter %.c,$(C_FILES)))
.PHONY: $(TYPECHECK)
typecheck: $(TYPECHECK)
$(TYPECHECK): typecheck/%: | toolchain
	@$(CC) $(ALL_CFLAGS) -Werror -S -o /dev/null $*

check-exports: all
	@.ci/exports $(CORE)

format: | $(SETUP)
	@$(CLANG_FORMAT) -i $(C_FILES)

### Installing

# The installed command names its interpreter and its folders, so it works under any PREFIX.
install: all
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(LIBDIR)/pidflo' \
	  $(foreach folder,$(sort $(dir $(MODULES))),'$(DESTDIR)$(LUADIR)/$(folder)')
	@for module in $(MODULES); do \
	  install -m 644 lua/$$module '$(DESTDIR)$(LUADIR)/'$$module || exit; done
	install -m 755 $(CORE) '$(DESTDIR)$(LIBDIR)/pidflo/core.so'
	@rm -f '$(DESTDIR)$(BINDIR)/pidflo'
	@printf '%s\n' "#!$$(command -v $(LUA))" \
	  'package.path = [[$(LUADIR)/?.lua;$(LUADIR)/?/init.lua;]] .. package.path' \
	  'package.cpath = [[$(LIBDIR)/?.so;]] .. package.cpath' \
	  "$$(grep '^os.exit' bin/pidflo)" >'$(DESTDIR)$(BINDIR)/pidflo'
	chmod 755 '$(DESTDIR)$(BINDIR)/pidflo'

uninstall:
	@test -n '$(LUA_VERSION)' || { echo 'Cannot run $(LUA): set LUA or LUA_VERSION.' >&2; exit 1; }
	rm -rf '$(DESTDIR)$(LUADIR)/pidflo' '$(DESTDIR)$(LIBDIR)/pidflo'
	rm -f '$(DESTDIR)$(BINDIR)/pidflo'

# LuaRocks fetches from source.url, which must be absolute, so it gets a copy that points here.
rock:
	@mkdir -p build
	git show HEAD:$(ROCKSPEC) | sed 's|url = "[^"]*"|url = "git+file://$(CURDIR)"|' >build/$(ROCKSPEC)
	cd build && luarocks pack $(ROCKSPEC)

rockspec:
	$(LUA) spec/packaging/update_rockspec.lua

### The fuzzers, the host specs and the benchmarks keep their rules beside them.

-include spec/*/*.mk
