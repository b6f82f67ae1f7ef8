include_files = {
  "lua/**/*.lua", "spec/**/*.lua", "examples/**/*.lua",
  "bin/*", "*.rockspec", ".busted", ".luacheckrc",
}

-- Only the globals that Lua 5.1 to 5.5 and LuaJIT share.
std = "min"
max_line_length = 100

-- An annotation cannot be wrapped. `make lint` holds other comments to the limit.
max_comment_line_length = false

-- Specs look for what a version has before they use it.
files["spec"] = { std = "max+busted" }
files["spec/**/*_spec.lua"] = { std = "max+busted" }
files[".busted"] = { read_globals = { "jit" } }
files["examples/openresty"] = { std = "min+ngx_lua" }
-- Kamailio calls a script's routes by their global names.
files["examples/kamailio"] = {
  read_globals = { "KSR" },
  globals = { "ksr_request_route", "add_route", "retry_bad_location" },
}

-- What Wireshark gives its plugins.
files["lua/pidflo/wireshark.lua"] = {
  read_globals = {
    "ByteArray", "Field", "NSTime", "Proto", "ProtoExpert", "ProtoField", "base", "expert",
    "register_postdissector",
  },
}
files["lua/pidflo/internal/wireshark"] = files["lua/pidflo/wireshark.lua"]
