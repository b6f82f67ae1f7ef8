--- Times pidflo beside its peers. `make bench` runs it on Lua 5.4 and LuaJIT.
local peers = require "peers"
local pidflo = require "pidflo"
local race = require "spec.bench.race"
local samples = require "spec.bench.samples"
local shell = require "spec.support.shell"

local has_lom, lom = pcall(require, "lxp.lom")

local function print_row(name, micros, ratio)
  print(("  %-24s %9.2f us %8.2f"):format(name, micros, ratio))
end

local function report(title, xml, contenders)
  table.insert(contenders, 1, { name = "libxml2 tree", run = peers.tree, argument = xml })
  print(("%s, %d bytes"):format(title, #xml))
  for _, contender in ipairs(race.run(contenders)) do
    print_row(contender.name, contender.micros, contender.ratio)
  end
  return contenders[1].micros
end

local function xml_of(name)
  return assert(pidflo.encode(samples[name], { indent = true }))
end

print(("== %s"):format(jit and jit.version or _VERSION))
for _, name in ipairs(samples.NAMES) do
  local xml = xml_of(name)
  local unit = report(name, xml, {
    { name = "libxml2 SAX2, empty", run = peers.sax, argument = xml },
    { name = "decode", run = pidflo.decode, argument = xml },
    { name = "validate", run = pidflo.validate, argument = xml },
    { name = "encode", run = pidflo.encode, argument = pidflo.decode(xml) },
    has_lom and { name = "lxp.lom", run = lom.parse, argument = xml } or nil,
  })
  -- It runs in a process of its own, just after the others.
  local npm = not jit and shell.run("node spec/bench/pidf_lo.js", xml)
  if npm and npm.status == 0 then
    print_row("pidf-lo", tonumber(npm.stdout), tonumber(npm.stdout) / unit)
  end
end

for _, name in ipairs { "small", "relative" } do
  local xml = xml_of(name)
  print(("an INVITE with %s, beside decode of that part"):format(name))
  for _, contender in ipairs(race.run {
    { name = "decode", run = pidflo.decode, argument = xml },
    { name = "sip.decode", run = pidflo.sip.decode, argument = samples.invite(xml) },
  }) do
    print_row(contender.name, contender.micros, contender.ratio)
  end
end

local INVITE = samples.invite(xml_of "small")
local BARE_INVITE = pidflo.sip.strip(INVITE)
print "editing that INVITE with small, beside sip.decode plus encode"
for _, contender in ipairs(race.run {
  { name = "sip.decode and encode", run = function()
    return pidflo.sip.decode(INVITE) and pidflo.encode(samples.small)
  end },
  { name = "sip.attach", run =
    function() return pidflo.sip.attach(BARE_INVITE, samples.small) end },
  { name = "sip.attach, replacing", run = function()
    return pidflo.sip.attach(INVITE, samples.small, { replace = true })
  end },
  { name = "sip.strip", run = pidflo.sip.strip, argument = INVITE },
}) do
  print_row(contender.name, contender.micros, contender.ratio)
end

local geo, relative = pidflo.geo, samples.relative.locations[1]
local origin = { origin = { lat = -41.27128, lon = 173.28368 } }
local area = samples.polygon.locations[1].shape

report("other calls, beside the tree of relative", xml_of("relative"), {
  { name = "tlv.decode", run = pidflo.tlv.decode, argument = pidflo.tlv.encode(relative) },
  { name = "tlv.encode", run = pidflo.tlv.encode, argument = relative },
  { name = "sip.encode", run = pidflo.sip.encode, argument = samples.small },
  {
    name = "geo.resolve",
    run = function(x)
      return geo.resolve(x, origin)
    end,
    argument = relative,
  },
  {
    name = "geo.probability",
    run = function(x)
      return geo.probability(x, area)
    end,
    argument = { type = "circle", lat = -41.2718, lon = 173.2839, radius = 30 },
  },
})
