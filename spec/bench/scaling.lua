--- Usage: meter scaling.lua [PATTERN]. Time and peak memory of each kind of large input, at two
--- sizes ten times apart. It fails if either grows much faster than the input, or if decoding 1 MiB
--- takes over 32 MB.
local messages = require "spec.support.messages"
local meter = require "meter"
local pidflo = require "pidflo"
local xml = require "spec.support.xml"

local only = ... or ""
-- Caches alone can triple the cost of a byte; a quadratic step would give 100.
local MOST_GROWTH = 40
local MIB, MOST_PEAK = 2 ^ 20, 32e6
-- Growth is measured out of the limits' reach, and the worst peak within them.
local ROOMY = { max_size = 2 ^ 26 }

local function numbered(pattern, count)
  local parts = {}
  for i = 1, count do
    parts[i] = pattern:gsub("#", i)
  end
  return table.concat(parts)
end

local function holding(content)
  return xml.document(xml.point() .. content)
end

local function ring(inner)
  return function(count)
    local list = {}
    for i = 0, count do
      local angle, reach = 2 * math.pi * (i % count) / count, i % 2 == 0 and 0.1 or inner
      list[i + 1] = ("%.9f %.9f"):format(48 + reach * math.sin(angle), 16 + reach * math.cos(angle))
    end
    return xml.document(xml.polygon(table.concat(list, " ")))
  end
end

--- As many of `piece` as make this many bytes, with # as a serial number.
local function flood(piece, wrap)
  return function(size)
    return (wrap or holding)(numbered(piece, math.floor(size / #piece:gsub("#", "12345"))))
  end
end

local function inside(content)
  return holding(xml.element("v:x", content))
end

local function in_scope(content)
  for level = 1, 4 do
    content = xml.element("v:x" .. numbered((' xmlns:n%d-#="u:#"'):format(level), 250), content)
  end
  return holding(content)
end

local function town(content)
  return xml.document(xml.civic(xml.element("ca:A3", "a", content)))
end

local function between(before, after)
  return function(content) return inside(before .. content .. after) end
end

local function in_address(content)
  return xml.document(xml.civic(content))
end

local function itself(content)
  return content
end

local LOCATION_PART = messages.part("a", xml.document(xml.point()))

local function in_head(content)
  return messages.invite("<cid:a@example.org>" .. content, LOCATION_PART)
end

local function in_part(content)
  return messages.invite("<cid:a@example.org>", messages.SDP .. content, LOCATION_PART)
end

local function transferred(name)
  return function(content)
    local text = name == "base64" and messages.base64(town(content)) or town(content)
    return messages.invite("<cid:a@example.org>",
      messages.part("a", text, "Content-Transfer-Encoding: " .. name))
  end
end

--- A thousand named parts in 1 MB.
local function parts(size)
  local count, name = math.floor(size / 1000), ("n"):rep(100) .. "#"
  local list = numbered("\r\n--fence\r\n" .. messages.part(name, xml.document(xml.point())), count)
  return messages.invite(numbered("<cid:" .. name .. "@example.org>,", count) .. "<sip:a>", list)
end

--- Parts that each nest as deep as they may.
local function deep_parts(size)
  local deep = '<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="a:b"><x xmlns="u:x">'
    .. ("<x>"):rep(62) .. ("</x>"):rep(63) .. "</presence>"
  local part = "\r\n--fence\r\n" .. messages.part("p#", deep .. (" "):rep(400))
  return flood(part, in_part)(size)
end

--- Parts of 10 KB, which must share one limit.
local function flooded_parts(piece)
  return flood("\r\n--fence\r\n" .. messages.part("p#", flood(piece)(9000)), in_part)
end

local function in_ring(content)
  return holding(xml.polygon(content .. "1 1"))
end

--- A sound ring in as few digits as may be.
local function comb(size)
  local list = {}
  for i = 1, math.floor(size / 9.2) do
    list[i] = ("%d %g "):format(2 + i % 2, 1 + i / 1e4)
  end
  return in_ring("1 1 " .. table.concat(list) .. ("-40 %g "):format(1 + #list / 1e4))
end

local function in_tuple(content)
  return xml.presence(xml.tuple(xml.geopriv(xml.point()) .. content))
end

--- Locations that each repeat all that their tuple says.
local function heirs(content)
  local shared = xml.element("gp:method", "GPS")
    .. xml.element("gp:usage-rules", xml.element("gp:note-well", ("n"):rep(100)))
    .. xml.element("timestamp", xml.TIME)
  return xml.presence(xml.tuple(content, shared))
end

--- Civic extensions with three short strings each, none of which Lua can share.
local function distinct_strings(size)
  local list = {}
  for i = 1, math.floor(size / 17) do
    local word = string.char(97 + i % 26, 97 + math.floor(i / 26) % 26,
      97 + math.floor(i / 26 ^ 2) % 26, 97 + math.floor(i / 26 ^ 3) % 26)
    list[i] = ("\40\15%s: %s %s"):format(word, word, word:upper())
  end
  return table.concat(list)
end

local function with_spans(codec)
  return {
    decode = function(bytes, options)
      return codec.decode(bytes, { spans = true, max_size = options and options.max_size })
    end,
  }
end

local function after(start)
  return function(content) return start .. content end
end

local COUNTED = {
  { "round ring", ring(0.1) },
  { "star ring", ring(0.01) },
  { "extensions", function(count) return holding(numbered('<v:x n="#">text</v:x>', count)) end },
}

local FLOODS = {
  { "tiny elements in one", flood("<a/>", inside) },
  { "tiny extensions", flood("<v:a/>") },
  { "tiny civic extensions", flood("<v:a/>", in_address) },
  { "distinct names", flood("<v:an-element-with-a-long-name-#/>", inside) },
  { "namespaces declared", flood("<a" .. numbered(' xmlns:n#="u:#"', 250) .. "/>", inside) },
  { "namespaces in scope", flood("<v:a/>", in_scope) },
  { "attributes", flood("<a" .. numbered(' v:a#=""', 250) .. "/>", inside) },
  { "ids", flood('<tuple id="t#"><status/></tuple>', function(content)
    return xml.presence(xml.tuple(xml.geopriv(xml.point())), content)
  end) },
  { "locations", flood(xml.tuple(xml.geopriv(xml.circle()), nil, "t#"), xml.presence) },
  { "locations, one id", flood(xml.tuple(xml.geopriv(xml.circle()), "<note>#</note>"),
    xml.presence) },
  { "empty locations", flood("<gp:geopriv/>", in_tuple) },
  { "heirs of one tuple", flood("<gp:geopriv/>", heirs) },
  { "locations, not read", flood("<gp:geopriv/>", inside) },
  { "comb ring", comb },
  { "tiny vertices", flood("1 1 1 2 2 2 2 1 ", in_ring) },
  { "tiny vertices in line", flood("1 1 1 2 ", in_ring) },
  { "one vertex repeated", flood("1 1 ", function(content)
    return in_ring(content .. "1 2 2 2 ")
  end) },
  { "tiniest extensions", flood("<a/>") },
  { "distinct extensions", flood("<v:a>#</v:a>") },
  { "tiny addresses", flood("<ca:civicAddress><v:a/></ca:civicAddress>") },
  { "text after the root", flood("<a/>", after(holding "")) },
  { "shapes", flood(xml.circle()) },
  { "addresses", flood(xml.civic("<ca:A3>a</ca:A3>", "x-#")) },
  { "empty addresses", flood("<ca:civicAddress/>") },
  { "findings", flood(xml.point "91 0") },
  { "comments", flood("<!--c-->", town) },
  { "one comment", flood("a>", between("<!--", "-->")) },
  { "PIs", flood("<?p?>", town) },
  { "catalog PIs", flood('<?oasis-xml-catalog catalog="#"?>', function(content)
    return content .. holding ""
  end) },
  { "one PI", flood("a>", between("<?p ", "?>")) },
  { "CDATA", flood("<![CDATA[a]]>", town) },
  { "one CDATA", flood("]>", between("<![CDATA[", "]]>")) },
  { "one attribute", flood("a>", between('<a b="', '"/>')) },
  { "one comment, then many", flood("<!---->", function(content)
    local half = math.floor(#content / 14) * 7
    return town("<!--" .. (">"):rep(half) .. content:sub(5, half))
  end) },
  { "references", flood("&lt;", town) },
  { "location URIs", flood("<held:locationURI>a:#</held:locationURI>", function(content)
    return xml.declare(xml.element("held:locationResponse",
      xml.element(('held:locationUriSet expires="%s"'):format(xml.TIME), content)))
  end) },
  { "TLV: unknown", flood("\200\0", after "\3\1a"), pidflo.tlv },
  { "TLV: unknown, spans", flood("\200\1a", after "\3\1a"), with_spans(pidflo.tlv) },
  { "TLV: tiny addresses", flood("\0\0\3\1a", itself), pidflo.tlv },
  { "TLV: addresses, spans", flood("\0\2de\3\1a", itself), with_spans(pidflo.tlv) },
  { "TLV: findings", flood("\3\1a", itself), pidflo.tlv },
  { "TLV: languages", function(size)
    return (numbered("#;", math.floor(size / 12)):gsub("(%d+);", function(number)
      return ("\0\7x-%05d\3\1a"):format(number)
    end))
  end, pidflo.tlv },
  { "TLV: extensions", flood("\40\7u:a b c", itself), pidflo.tlv },
  { "TLV: distinct strings", distinct_strings, pidflo.tlv },
  { "DHCP: pieces", flood("\99\3\3\1a", after "\99\3\2AT"), pidflo.dhcp },
  { "DHCP: unknown", flood("\99\254" .. ("\200\0"):rep(127), after "\99\3\2AT"), pidflo.dhcp },
  { "LLDP: full TLVs", flood("\255\3\0\18\187\3\2\253\2AT" .. ("\200\0"):rep(125), itself),
    pidflo.lldp },
  { "LLDP: addresses", flood("\254\12\0\18\187\3\2\6\2AT\3\1a", itself), pidflo.lldp },
  { "SIP: headers", flood("\r\nX-#: " .. ("v"):rep(60), in_head), pidflo.sip },
  { "SIP: damaged headers", flood("\r\n?", in_head), pidflo.sip },
  { "SIP: one folded header", flood("\r\n ;a", in_head), pidflo.sip },
  { "SIP: escapes", flood(';a="\\""', in_head), pidflo.sip },
  { "SIP: near boundaries", flood("\n--fence-", in_part), pidflo.sip },
  { "SIP: dashes", flood("-", in_part), pidflo.sip },
  { "SIP: base64", flood("a", transferred "base64"), pidflo.sip },
  { "SIP: quoted-printable", flood("=41= \r\n", transferred "quoted-printable"), pidflo.sip },
  { "SIP: named parts", parts, pidflo.sip },
  { "SIP: deep parts", deep_parts, pidflo.sip },
  { "SIP: extension parts", flooded_parts "<a/>", pidflo.sip },
  { "SIP: finding parts", flooded_parts(xml.point "91 0"), pidflo.sip },
  { "geo: parameters", flood(";a#", after "geo:1,2"), pidflo.geouri },
}

local function settled()
  collectgarbage()
  collectgarbage()
  return (meter.read())
end

--- Gives the result, the best time and the peak.
local function measure(f, argument, options)
  local seconds = math.huge
  for _ = 1, 5 do
    settled()
    local start = os.clock()
    f(argument, options)
    seconds = math.min(seconds, os.clock() - start)
  end
  local before = settled()
  meter.read()
  local result = assert(f(argument, options))
  local peak = select(2, meter.read()) - before
  return { result = result, seconds = seconds, peak = peak }
end

local function both_ways(input, codec)
  local decoded = measure((codec or pidflo).decode, input, ROOMY)
  decoded.input = #input
  local encoded = measure(pidflo.encode, decoded.result)
  return decoded, encoded
end

local sound = true

--- The peak of one call with the default limits, and whether it was within them.
local function peak_of(codec, input)
  local before = settled()
  meter.read()
  local document, message, findings = codec.decode(input)
  local peak = select(2, meter.read()) - before
  assert(document or findings[#findings].code == "limit", message)
  return peak, document ~= nil
end

--- A flood that is refused is at its worst just short of that, so the size is found by halving.
local function worst_peak(make, codec)
  local admitted, refused = 0, MIB
  local size, worst, largest = MIB - 2000, 0, 0
  repeat
    local input = make(size)
    local peak, read = peak_of(codec or pidflo, input)
    if read then admitted, largest = size, #input else refused = size end
    worst, size = math.max(worst, peak), math.floor((admitted + refused) / 2)
  until refused - admitted < admitted / 50
  return worst, largest
end

--- The times, their ratio, the larger peak, and the ratio of the peaks.
local function columns(small, large)
  local time, memory = large.seconds / small.seconds, large.peak / small.peak
  -- Small figures are mostly the clock's grain and the arena's first block.
  local linear = (time < MOST_GROWTH or large.seconds < 0.002)
    and (memory < MOST_GROWTH or large.peak < 2e6)
  sound = sound and linear
  return ("%7.2f %7.2f %5.1f %6.1f %5.1f%s"):format(small.seconds * 1e3, large.seconds * 1e3,
    time, large.peak / 1e6, memory, linear and " " or "!")
end

local function run(title, cases, small, large)
  local heading = "     ms      ms     x     MB     x "
  print(("\n%-22s%6s %-35s %s"):format(title, "", "    decode", "    encode as XML"))
  print(("%-22s%6s %s %s"):format("", "KB", heading, heading))
  for _, case in ipairs(cases) do
    local name, make, codec = case[1], case[2], case[3]
    if name:find(only) then
      local small_read, small_written = both_ways(make(small), codec)
      local read, written = both_ways(make(large), codec)
      print(("%-22s%6.0f %s %s"):format(name, read.input / 1e3, columns(small_read, read),
        columns(small_written, written)))
    end
  end
end

run("3,000 and 30,000", COUNTED, 3000, 30000)
run("100 KB and 1 MB", FLOODS, 1e5, 1e6)

print(("\n%-22s %12s %14s"):format("up to 1 MiB", "most KB read", "worst peak, MB"))
for _, case in ipairs(FLOODS) do
  if case[1]:find(only) then
    local peak, largest = worst_peak(case[2], case[3])
    sound = sound and peak <= MOST_PEAK
    print(("%-22s %12.0f %14.1f%s"):format(case[1], largest / 1e3, peak / 1e6,
      peak <= MOST_PEAK and "" or " !"))
  end
end
assert(sound, "the rows marked ! grow faster than their input, or take over 32 MB")
