-- The plugin as a user meets it: installed from the rock, on the sample capture.
local fields = require "pidflo.internal.wireshark.fields"
local shell = require "spec.support.shell"
local support = require "spec.hosts.wireshark_support"

local sample = support.sample()

local function numbers_of(arguments)
  return (support.run(sample, "-T fields -e frame.number " .. arguments):gsub("\n", " "))
end

describe("the Wireshark plugin", function()
  it("reads each carrier in the sample", function()
    local expected = {
      {
        carrier = "sip", shape = "circle", lat = "-41.2712", lon = "173.2839", radius = "12.5",
        ["civic.a3"] = "Port Halcyon", speed = "1.5", heading = "270", confidence = "95",
        entity = "pres:mira@example.com", routing_allowed = "1", method = "GPS", selected = "1",
        ["rules.retransmission_allowed"] = "0", finding = false,
      },
      { lat = "-41.2712", ["finding.code"] = "number-spelling" },
      {
        carrier = "dhcp", shape = false, ["reference.civic.lmk"] = "Side door", what = "client",
        ["offset.shape"] = "point", ["offset.x"] = "4.5", ["offset.y"] = "10.25",
        resolved = false, owner = false,
      },
      { shape = "point", lat = "-41.25", lon = "173.25", alt = "18" },
      { shape = "polygon", points = "4", lat = "-41.271179199" },
      { carrier = "dhcpv6", shape = "polygon", ["civic.room"] = "Chart room" },
      { carrier = "lldp", shape = "polygon", ["civic.flr"] = "2", elin = "2025550143" },
      [11] = { carrier = "http", ["held.type"] = "locationRequest", finding = false },
      [13] = {
        carrier = "http", lat = "-41.25", radius = "80", ["reference.lat"] = "-41.25",
        ["offset.x"] = "30", ["offset.radius"] = "2", ["resolved.lat"] = "-41.250112552",
        ["resolved.radius"] = "2", ["map.x"] = "700", ["map.y"] = "425", ["map.scale.y"] = "-10",
      },
    }
    local packets = support.dissect(sample)
    assert.equal(13, #packets)
    for i, items in ipairs(packets) do
      local wanted = expected[i] or { carrier = false }
      assert.same(wanted, support.pick(items, wanted))
      assert.is_nil(items["_ws.malformed"])
    end
  end)

  it("leaves all that Wireshark shows as it is", function()
    local function theirs(options)
      local text = support.run(sample, "-V", options):gsub(":pidflo", "")
      return (text:gsub("\n%[Location Object.-\n%f[^ \n]", "\n"):gsub("\n+", "\n"))
    end
    assert.equal(theirs { plain = true }, theirs())
  end)

  it("sums up in the Info column, in one pass or two", function()
    local lines = support.run(sample, "")
    assert.matches("INVITE[^\n]* %[Location: circle %-41.2712 173.2839 radius 12.5 m; ", lines)
    assert.matches("MESSAGE[^\n]*; 1 error%]\n", lines)
    assert.matches("DHCP ACK[^\n]* %[Location: point %-41.25 173.25 alt 18 m%]\n", lines)
    assert.same({ lines:match(("(%[Location:[^\n]*).-"):rep(8)) },
      { support.run(sample, "-2"):match(("(%[Location:[^\n]*).-"):rep(8)) })
    assert.equal(8, select(2, lines:gsub("%[Location:", "")))
  end)

  it("has typed fields for display filters, with no tree on show", function()
    for filter, frames in pairs {
      ["pidflo"] = "1 2 3 4 5 6 7 11 13 ",
      ["pidflo.location || pidflo.uri"] = "1 2 3 4 5 6 7 13 ",
      ["pidflo.radius < 20.5 && pidflo.speed >= 1.5"] = "1 2 ",
      ["pidflo.lat > -41.272 && pidflo.lat < -41.271"] = "1 2 5 6 7 ",
      ['pidflo.civic.a3 == "Port Halcyon" && dhcp'] = "3 ",
      ["pidflo.resolved.lat < -41.25"] = "13 ",
      ['pidflo.timestamp > "2031-01-01 00:00:00" && pidflo.routing_allowed == 1'] = "1 ",
      ["pidflo.error && xml"] = "2 ",
    } do
      assert.equal(frames, numbers_of("-Y " .. shell.quote(filter)))
    end
    assert.equal("13 ", numbers_of("-2 -Y pidflo.map.url"))
    assert.equal("1 ", numbers_of("-2 -R pidflo.elin"))
  end)

  it("lists findings as expert info", function()
    local report = support.run(sample, "-q -z expert,error")
    assert.matches('1 +Protocol +PIDFLO +Circle: pos "%-41,2712 173,2839"', report)
  end)

  it("writes its numbers with a point in a locale that has a comma", function()
    local directory = shell.make_directory()
    finally(function() shell.remove_directory(directory) end)
    local comma = { variables = "LC_ALL=comma " .. shell.comma_locale(directory, "UTF-8") }
    local probe = shell.write(directory .. "/probe.lua", 'print(("%.1f"):format(0.5))')
    assert.equal("0,5\n", support.run(sample, "-q -X lua_script:" .. shell.quote(probe), comma))

    local function ours(options)
      local text = support.run(sample, "-P -O pidflo -Y 'pidflo.lat < -41.2'", options)
      local kept = {}
      for piece in text:gmatch("%[Location.-\n%f[^ \n]") do
        kept[#kept + 1] = piece
      end
      return table.concat(kept)
    end
    assert.matches("Radius: 12.5 m", ours(comma), 1, true)
    assert.equal(ours(), ours(comma))
  end)

  it("loads from the personal folder and ~/.luarocks, for an ordinary user", function()
    local home = shell.make_directory()
    finally(function() shell.remove_directory(home) end)
    shell.write(home .. "/sample.pcap", sample)
    local plugins = ".local/lib/wireshark/plugins"
    local setup = "cd %s && cp -R %s .luarocks && mkdir -p %s && cp %s %s && chmod -R a+rX ."
    assert.equal(0, shell.run(setup:format(shell.quote(home), shell.quote(support.ROCKS), plugins,
      shell.quote(support.PLUGIN), plugins)).status)
    shell.write(home .. "/where.lua", [[
      require("pidflo.wireshark").register()
      print(debug.getinfo(require("pidflo.wireshark").register).source)
    ]])
    local is_root = shell.run("id -u").stdout == "0\n"
    local result = shell.run(support.clean_environment(home)
      .. (is_root and "setpriv --reuid 65534 --regid 65534 --clear-groups " or "")
      .. "tshark -n -r sample.pcap -X lua_script:where.lua -Y pidflo.elin -T fields -e pidflo.elin")
    assert.equal("", result.stderr)
    assert.matches("^@/.*/%.luarocks/share/lua/5%.%d/pidflo/wireshark%.lua\n2025550143\n$",
      result.stdout)
  end)

  it("is not loaded with the library, and says where it belongs", function()
    local result = shell.run(shell.lua() .. " -", [[
      require "pidflo"
      print(package.loaded["pidflo.wireshark"], pcall(require("pidflo.wireshark").register))
    ]])
    assert.matches("^nil\tfalse\t.*only inside Wireshark", result.stdout)
  end)

  it("has each of its fields in the docs", function()
    local docs = shell.read("docs/wireshark.md")
    local function is_listed(name)
      return docs:find("`" .. name .. "`", 1, true) or docs:find("`pidflo." .. name .. "`", 1, true)
    end
    for _, field in ipairs(fields) do
      local name = field.name
      for _, prefix in ipairs { "reference", "alternate", "offset", "resolved" } do
        name = name:gsub("^" .. prefix .. "%.", "")
      end
      name = name:gsub("^lost%.boundary%.civic%.", "civic."):gsub("^lost%.warning%.", "lost.error.")
      local short = name:match("^civic%.(.+)") or name:match("^lost%.(.+)")
        or name:match("^held%.(.+)")
      assert(is_listed(name) or short and is_listed(short), field.name)
    end
  end)
end)
