# make bench           time pidflo beside its peers, on Lua 5.4 and LuaJIT
# make bench-areas     just the service areas, beside GEOS; AREAS names GeoJSON files
# make bench-lost      just a LoST server, beside libxml2; AREAS as above
# make bench-gateway   load the example gateway with wrk, beside an empty handler; AREAS names one
# make bench-wireshark time tshark with the plugin, beside an empty postdissector

.PHONY: bench bench-one bench-areas bench-lost bench-gateway bench-wireshark

$(BUILD)/peers.so: spec/bench/peers.c | toolchain
	@mkdir -p $(@D)
	$(call quietly,CC) $(CC) $(ALL_CFLAGS) $(SHARED) $(LDFLAGS) -o $@ $< $(XML_LIBS)

$(BUILD)/geos.so: spec/bench/geos.c | toolchain
	@mkdir -p $(@D)
	$(call quietly,CC) $(CC) $(ALL_CFLAGS) $(SHARED) $(LDFLAGS) -o $@ $< -lgeos_c -lm

bench-areas: all $(BUILD)/peers.so $(BUILD)/geos.so
	@AREAS='$(AREAS)' $(LUA_ENV) $(LUA) spec/bench/areas.lua

bench-lost: all $(BUILD)/peers.so
	@AREAS='$(AREAS)' $(LUA_ENV) $(LUA) spec/bench/lost.lua

bench-one: all $(BUILD)/peers.so
	@$(LUA_ENV) $(LUA) spec/bench/speed.lua

bench: | $(SETUP)
	@$(MAKE) --no-print-directory -j1 bench-one bench-lost
	@if command -v luajit >/dev/null; then \
	  $(MAKE) --no-print-directory -j1 bench-one bench-lost LUA=luajit; \
	  else echo 'LuaJIT is not installed: try `make setup LUA=luajit`.'; fi
	@if $(PKG_CONFIG) --exists geos; then $(MAKE) --no-print-directory bench-areas; \
	  else echo 'GEOS is not installed: try `make setup EXTRA_PACKAGES=libgeos-dev`.'; fi

bench-gateway: all build/host-rocks-5.1
	@AREAS='$(AREAS)' PIDFLO_ROCKS='$(HOST_ROCKS)' $(LUA_ENV) $(LUA) spec/bench/gateway.lua

bench-wireshark: all build/host-rocks-5.2
	@PIDFLO_ROCKS='$(HOST_ROCKS)' $(LUA_ENV) $(LUA) spec/bench/wireshark.lua
