--- Usage: seeds.lua TARGET FOLDER. Writes the inputs that a target starts from.
local generate = require "spec.support.generate"
local loose = require "spec.support.loose"
local messages = require "spec.support.messages"
local pidflo = require "pidflo"
local random = require "spec.support.random"
local samples = require "spec.survival.samples"
local xml = require "spec.support.xml"

local target, folder = ...
local OPTIONS = {
  xml = { {}, { indent = true }, { dynamic = "draft" } },
  gad = { {}, { fine = true } },
  dhcp = { {}, { v6 = true }, { resolution = true } },
}

local count = 0
local function write(bytes)
  count = count + 1
  local file = assert(io.open(("%s/seed-%d"):format(folder, count), "wb"))
  assert(file:write(bytes))
  assert(file:close())
end

for _, bytes in ipairs(samples[target]) do
  write(bytes)
end

local TYPED = 'gml:Point xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:type="gml:PointType"'
for _, content in ipairs(target == "xml" and loose or {}) do
  write(xml.document(xml.element(TYPED, "<gml:pos>1 2</gml:pos>") .. xml.element("v:x", content)))
end

if ({ areas = true, lost = true, held = true, server = true })[target] then return end
local rng, codec = random.new(1), pidflo[target] or pidflo
for _ = 1, ({ xml = 60, sip = 30 })[target] or 300 do
  local bytes = codec.encode(generate.location(rng), rng:pick(OPTIONS[target] or { {} }))
  if bytes then write(target == "sip" and messages.sent(bytes) or bytes) end
end
