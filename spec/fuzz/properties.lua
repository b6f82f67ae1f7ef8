--- What must hold for any input at all. Each target takes the bytes, and raises if it does not.
local areas_from = require "spec.fuzz.areas"
local messages = require "spec.support.messages"
local pidflo = require "pidflo"

local function need(what, result, message)
  if not result then error(what .. ": " .. tostring(message), 0) end
  return result
end

local function check_findings(findings, input)
  need("the findings", #findings <= 100, "over 100")
  local has_error = false
  for _, finding in ipairs(findings) do
    need("a finding", finding.line or finding.offset or finding.path, "no place")
    need("a finding", (finding.offset or 0) <= #input, "past the end")
    need("a finding", not utf8 or utf8.len(finding.message), "not UTF-8")
    has_error = has_error or finding.severity == "error"
  end
  return has_error
end

--- Gives the document, if there is one, and whether strict decoding takes it.
local function read(decode, input, options)
  local document, message, findings = decode(input, options)
  local has_error = check_findings(findings or document.findings or {}, input)
  need("a failure", document or has_error and #message > 0, "no reason")
  options.strict = true
  need("strict", (decode(input, options) == nil) == has_error, "disagrees with the findings")
  return document, not has_error
end

local function has_field(value, test)
  for key, item in pairs(value) do
    if test(key, item) or type(item) == "table" and has_field(item, test) then return true end
  end
  return false
end

--- These are written as they came, even if the schema refuses them.
local function passes_through(key)
  return key == "extensions" or key == "provided_by"
end

--- A misplaced or repeated element that was only kept may be written where it is read. If it is
--- unreadable, that fails only a document that has no location besides.
local function has_only_extensions(_, document)
  return not pidflo.select(document) and has_field(document, passes_through)
end

--- Reading may repair and writing may leave out, so the first text need not be the last. Each
--- reading takes one of several misplaced elements, so rounds that only shorten it are free.
--- `form.excused` tells whether a step may fail, from the message and the document.
local function settle(form, document, bytes)
  local rounds = 0
  while rounds < 3 do
    local back, message = form.decode(bytes)
    if not back and form.excused(message, document) then return end
    document = need(form.name .. " cannot read what it wrote", back, message)
    local again, refusal = form.encode(document)
    if not again and form.excused(refusal, document) then return end
    need(form.name .. " refuses what it read back", again, refusal)
    if again == bytes then return end
    bytes, rounds = again, #again < #bytes and rounds or rounds + 1
  end
  error(form.name .. " reaches no fixed point", 0)
end

local XML = {
  name = "XML",
  decode = pidflo.decode,
  encode = pidflo.encode,
  excused = has_only_extensions,
}

local function check_xml(document)
  local text = need("encode refuses a decoded document", pidflo.encode(document))
  settle(XML, document, text)
  if has_field(document, passes_through) then return end
  need("encode wrote invalid XML", pidflo.validate(text))
end

local function carrier(name, codec, v6, resolution)
  return {
    name = name,
    decode = function(bytes) return codec.decode(bytes, { v6 = v6, strict = true }) end,
    encode = function(value) return codec.encode(value, { v6 = v6, resolution = resolution }) end,
    -- The box around a ring can span half the Earth when the ring does not. And reading gives PLC
    -- to every language, which can make an address too long.
    excused = function(message)
      return message:find "spans half the Earth" or message:find "takes %d+ bytes"
    end,
  }
end

local CARRIERS = {
  carrier("TLV", pidflo.tlv), carrier("DHCP", pidflo.dhcp), carrier("DHCPv6", pidflo.dhcp, true),
  carrier("DHCP 123", pidflo.dhcp, nil, true), carrier("LLDP", pidflo.lldp),
}

--- A binary form may refuse what does not fit, but must read what it writes.
local function check_binary(document)
  for _, form in ipairs(CARRIERS) do
    local bytes, message = form.encode(document)
    need(form.name, bytes or message, "no reason")
    if bytes then settle(form, document, bytes) end
  end
end

local function check_binary_input(codec, input, v6)
  local document = read(codec.decode, input, { spans = true, v6 = v6 })
  if not document then return end
  for _, span in ipairs(document.spans or {}) do
    need("a span lies outside the input",
      span.offset >= 0 and span.length > 0 and span.offset + span.length <= #input, span.path)
  end
  check_xml(document)
  check_binary(document)
end

local properties = {}

function properties.xml(input)
  local document, valid = read(pidflo.decode, input, {})
  need("validate", pidflo.validate(input) == valid, "disagrees with strict")
  if not document then return end
  check_xml(document)
  check_binary(document)
end

local HELD = {
  name = "HELD",
  decode = pidflo.held.decode,
  encode = pidflo.held.encode,
  -- A response may have come with no location, and with URIs that have no expiry.
  excused = function(_, message)
    return message.document and not pidflo.select(message.document)
  end,
}

function properties.held(input)
  local message = read(pidflo.held.decode, input, {})
  if not message then return end
  local text, refusal = HELD.encode(message)
  if not text and HELD.excused(refusal, message) then return end
  settle(HELD, message, need("encode refuses a decoded message", text, refusal))
  if message.type ~= "locationResponse" then return end
  for wanted, other in pairs { civic = "shape", geodetic = "civic" } do
    local request = { type = "locationRequest", types = { wanted }, exact = true }
    local answer = need("answer", pidflo.held.answer(request, message.document))
    need("answer", not has_field(answer, function(key) return key == other end), "tells too much")
    need("the answer", HELD.decode(need("the answer", HELD.encode(answer)), { strict = true }))
  end
end

function properties.tlv(input)
  check_binary_input(pidflo.tlv, input)
end

function properties.dhcp(input)
  check_binary_input(pidflo.dhcp, input)
  check_binary_input(pidflo.dhcp, input, true)
end

function properties.lldp(input)
  check_binary_input(pidflo.lldp, input)
end

--- A shape on the grid is written with no loss of outline, and then as the same bytes for good.
local function check_gad(document, options)
  local written, message, findings = pidflo.gad.encode(document, options)
  if not written then return need("GAD", findings[#findings].code == "does-not-fit", message) end
  local back = need("GAD cannot read what it wrote", pidflo.gad.decode(written, { strict = true }))
  options.strict = true
  local again = need("GAD loses what it read back", pidflo.gad.encode(back, options))
  need("GAD", options.json or again == written, "reaches no fixed point")
  local given, outer = document:select().shape, back:select().shape
  for _, point in ipairs(given.points or given.type:find "^[cse]" and { given } or {}) do
    point = { lat = point.lat, lon = point.lon }
    need("GAD", pidflo.geo.contains(outer, point), "does not enclose what was given")
  end
end

function properties.gad(input)
  check_binary_input(pidflo.gad, input)
  -- Long inputs are a shape, and then a velocity.
  local document = read(pidflo.gad.decode, input, { velocity = input:sub(12), spans = true })
  if not document then return end
  local location = document:select()
  if location.dynamic and location.dynamic.heading then
    need("encode_velocity refuses what was read", pidflo.gad.encode_velocity(document,
      { strict = true }))
  end
  location.dynamic = nil
  for round = 1, 2 do
    for _, options in ipairs { {}, { fine = true }, { json = true } } do
      check_gad(document, options)
    end
    -- The second round is off the grid.
    location.dynamic = round == 1 and { speed = #input / 7, heading = input:byte(-1) } or nil
    document.locations[1] = round == 1 and pidflo.geo.predict(location, 1) or location
    if not pidflo.validate(document) then return end
  end
end

local SIP = {
  name = "SIP",
  decode = pidflo.sip.decode,
  encode = function(value)
    local message, refusal = pidflo.sip.encode(value)
    return message and messages.sent(message), refusal
  end,
  excused = has_only_extensions,
}

local function check_message(decode, input, options)
  local document = read(decode, input, options)
  if not document then return end
  check_xml(document)
  local message = SIP.encode(document)
  if message then settle(SIP, document, message) end
end

--- The share of a shape is the same when it is asked in two halves, or of the area's own boundary.
function properties.areas(input)
  local collection, spacing = areas_from(input)
  local set = read(pidflo.areas.new, collection, {})
  if not set then return end
  local function share(shape, of)
    local match = need("a lookup", (of or set):overlaps(shape))[1]
    return match and match.probability or 0
  end
  local band = { type = "arcband", lat = spacing / 3, lon = 0, inner_radius = 0,
    outer_radius = 5e5 * spacing, start_angle = 0, opening_angle = 180 }
  local circle = { type = "circle", lat = band.lat, lon = 0, radius = band.outer_radius }
  local boundary = set:boundary(set.areas[1]).geometry
  need("a share", share(circle) <= 95 and share { lat = 0, lon = 0 } <= 95, "over the confidence")
  if not boundary then return end
  local alone = need("a boundary cannot be read", pidflo.areas.new(boundary, { strict = true }))
  local east = share(band, alone)
  band.start_angle = 180
  need("the halves", math.abs((east + share(band, alone)) / 2 - share(circle, alone)) < 0.1,
    "do not add up")
  need("the best share", share(circle) >= share(circle, alone) - 0.011, "is not the best")
end

local LOST = {
  name = "LoST",
  decode = pidflo.lost.decode,
  encode = pidflo.lost.encode,
  excused = function(_, message) return has_field(message, passes_through) end,
}

function properties.lost(input)
  properties.xml(input)
  local message = read(LOST.decode, input, {})
  if not message then return end
  local text, refusal = LOST.encode(message)
  local has_extensions = LOST.excused(refusal, message)
  need("encode refuses a decoded message", text or has_extensions, refusal)
  if not text then return end
  settle(LOST, message, text)
  if has_extensions then return end
  need("encode wrote invalid LoST", LOST.decode(text, { strict = true }))
end

function properties.geouri(input)
  local document = read(pidflo.geouri.decode, input, {})
  if not document then return end
  check_xml(document)
  local uri = need("encode refuses a decoded URI", pidflo.geouri.encode(document))
  need("encode wrote a faulty URI", pidflo.geouri.decode(uri, { strict = true }))
end

local ADDED = { type = "circle", lat = 12.375, lon = 45.625, radius = 7 }

local function has_added(document)
  for _, each in ipairs { document, (table.unpack or unpack)(document.others or {}) } do
    local location = each.locations[1]
    if location and location.shape and location.shape.lon == ADDED.lon then return true end
  end
end

--- An edit may be refused, but never half done.
local function check_edits(input)
  local sip = pidflo.sip
  local stripped = sip.strip(input)
  if stripped then
    local left = sip.decode(stripped)
    need("strip", not (left and (left:select() or left.references)), "leaves a location")
    need("strip", sip.strip(stripped) == stripped, "has more to do the second time")
  end
  local attached = sip.attach(input, ADDED)
  if not attached then return end
  need("attach", has_added(need("attach", sip.decode(attached))), "adds no location")
  local before, after = sip.parts(input), need("the parts after attach", sip.parts(attached))
  for i = 1, #after == #before + 1 and #before or 0 do
    need("attach", after[i].body == before[i].body or #before == 1, "changes a part")
  end
  if sip.decode(input, { strict = true }) then
    need("strict after attach", sip.decode(attached, { strict = true }))
  end
end

function properties.sip(input)
  check_edits(input)
  check_message(pidflo.sip.decode, input, {})
  check_message(pidflo.mime.decode, input, {})
  check_message(pidflo.mime.decode, input, { content_type = input:match("^[^\n]*") })
end

properties.server = require "spec.fuzz.server"

return properties
