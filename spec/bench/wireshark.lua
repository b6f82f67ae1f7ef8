--- Times tshark on a capture of calls, with the plugin and with smaller ones. They take turns, and
--- each figure is the median over the rounds. `make bench-wireshark` runs it.
local capture = require "examples.wireshark.capture"
local make_calls = require "spec.bench.calls"
local shell = require "spec.support.shell"
local support = require "spec.hosts.wireshark_support"

local FRAMES, ROUNDS = 60000, tonumber(os.getenv("ROUNDS")) or 21
local EMPTY = [[
  local protocol = Proto("empty", "Empty")
  function protocol.dissector() end
  register_postdissector(protocol)
]]

local home = shell.make_directory()

local function script(name, source)
  return "-X lua_script:" .. shell.quote(shell.write(home .. "/" .. name, source))
end

local function tshark(arguments)
  return support.clean_environment(home, "PIDFLO_ROCKS=" .. shell.quote(support.ROCKS))
    .. "tshark -n -r calls.pcap " .. arguments
end

--- User and system time together, which other work on the machine disturbs least.
local function seconds_for(arguments)
  local command = tshark(arguments) .. " >/dev/null && times"
  local result = shell.run("LC_ALL=C bash -c " .. shell.quote(command))
  assert(result.status == 0, result.stderr)
  local seconds = 0
  for minutes, rest in result.stdout:match("\n(.+)"):gmatch("(%d+)m([%d.]+)s") do
    seconds = seconds + 60 * tonumber(minutes) + tonumber(rest)
  end
  return seconds
end

local function median(values)
  table.sort(values)
  return values[math.ceil(#values / 2)]
end

--- The first contender is the unit.
local function race(title, contenders)
  local times, ratios = {}, {}
  for i in ipairs(contenders) do
    times[i], ratios[i] = {}, {}
  end
  for round = 1, ROUNDS do
    for i, contender in ipairs(contenders) do
      times[i][round] = seconds_for(contender[2])
      ratios[i][round] = times[i][round] / times[1][round]
    end
  end
  print("\n" .. title)
  for i, contender in ipairs(contenders) do
    print(("  %-42s %5.2f s  %5.2f"):format(contender[1], median(times[i]), median(ratios[i])))
  end
end

local frames, calls = make_calls(FRAMES)
assert(capture.write(home .. "/calls.pcap", frames))
local plugin = "-X lua_script:" .. shell.quote(support.PLUGIN)
local empty = script("empty.lua", EMPTY)

local listing = shell.run(tshark(plugin)).stdout
local function count(pattern)
  return select(2, listing:gsub(pattern, ""))
end
assert(count("%[Location: circle") == calls, "the plugin has not read each call's location")
print(("%d frames, of which %d are RTP and %d have a location; %d rounds")
  :format(count("\n"), count(" RTP "), calls, ROUNDS))

race("A line for each frame", {
  { "an empty postdissector", empty },
  { "no plugin", "" },
  { "an empty postdissector with one Field", script("field.lua", 'Field.new "lldp"' .. EMPTY) },
  { "pidflo (aim: 1.35)", plugin },
})
race("With a display filter", {
  { "an empty postdissector, -Y sip", empty .. " -Y sip" },
  { "pidflo, -Y sip", plugin .. " -Y sip" },
  { "pidflo, -Y pidflo.lat", plugin .. " -Y pidflo.lat" },
})
shell.remove_directory(home)
