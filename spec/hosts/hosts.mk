# make setup-hosts     install nginx, Kamailio, tshark and Chromium, and what builds the rock
# make test-hosts      run the specs in those programs, against the installed rock
# make gateway         start the example gateway on 127.0.0.1:8080; PORT picks another
# make kamailio        start the example SIP proxy on 127.0.0.1:5060; PORT picks another
# make repl            open Lua with pidflo loaded

.PHONY: setup-hosts host-rocks test-hosts gateway kamailio repl

HOST_PACKAGES = nginx-light libnginx-mod-http-lua lua-resty-core lua-cjson tshark curl wrk \
  kamailio kamailio-lua-modules kamailio-extra-modules kamailio-utils-modules sip-tester \
  chromium chromium-driver \
  luajit2 libluajit2-5.1-dev lua5.1 liblua5.1-0-dev lua5.2 liblua5.2-dev luarocks

# Debian would start its own nginx and Kamailio, on every interface. These two variables keep
# either init system from it.
setup-hosts: | $(filter setup,$(MAKECMDGOALS))
	@$(MAKE) --no-print-directory setup EXTRA_PACKAGES='$(HOST_PACKAGES)' \
	  APT_ENV='RUNLEVEL=1 SYSTEMD_OFFLINE=1'

# Kamailio embeds Lua 5.1, whose modules nginx's LuaJIT loads too. Wireshark 4.0 embeds Lua 5.2.
HOST_ROCKS = $(abspath build/host-rocks)
HOST_ROCK_STAMPS = build/host-rocks-5.1 build/host-rocks-5.2

# LuaRocks builds in place, so it gets a copy.
$(HOST_ROCK_STAMPS): build/host-rocks-%: $(ROCKSPEC) bin/pidflo $(filter src/%,$(C_FILES)) \
  $(addprefix lua/,$(MODULES)) | $(SETUP)
	@echo 'ROCK Lua $*'
	@rm -rf $@.copy && mkdir -p $@.copy && cp -R $(ROCKSPEC) bin lua src $@.copy
	@cd $@.copy && rm -f $(SOURCES:.c=.o) \
	  && luarocks --lua-version $* make --tree '$(HOST_ROCKS)' >log 2>&1 || { cat log; exit 1; }
	@rm -rf $@.copy && touch $@

host-rocks: $(HOST_ROCK_STAMPS)

test-hosts: all build/busted.lua host-rocks
	@PIDFLO_ROCKS='$(HOST_ROCKS)' $(BUSTED) $(or $(SPEC),spec/hosts)

gateway: build/host-rocks-5.1
	@PIDFLO_ROCKS='$(HOST_ROCKS)' examples/openresty/start $(PORT)

kamailio: build/host-rocks-5.1
	@PIDFLO_ROCKS='$(HOST_ROCKS)' examples/kamailio/start $(PORT)

repl: all
	@$(LUA_ENV) $(LUA) -i examples/repl/start.lua
