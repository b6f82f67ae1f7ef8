--- One screen of help for the prompt. A topic is found by its name, or by that of a member.
local arguments = require "pidflo.internal.arguments"
local core = require "pidflo.internal.core"

local OVERVIEW = [[
pidflo: location objects as plain Lua tables

  decode(xml)      -> document       encode(value)    -> XML
  validate(x)      -> ok, why, list  select(document) -> the location to trust
  load(path)       -> document       policy(location) -> what its rules allow
  time(text)       -> seconds        help(name)       -> one screen like this
  parse(bytes)     -> document

  tlv  dhcp  lldp  gad  sip  geouri  geojson    each has decode and encode
  mime (decode, parts)   svg (encode)   resty (read, body)   geo (geometry)
  areas (whose area a location is in)   civic (addresses)
  privacy (filter by the usage rules, obscure a position)
  lost (decode, encode: who serves a place)   held (where a device is)

A value is a document, a location or a bare shape. Bad data gives
nil, message, findings.

More: pidflo.help "decode", or any name above, or "document", "location",
"shape", "finding", "geo.resolve" ...]]

local TOPICS, IN_ORDER = {}, {}

---@param names string
---@return fun(text: string)
local function topic(names)
  return function(text)
    IN_ORDER[#IN_ORDER + 1] = text
    for name in names:gmatch("[^ ]+") do
      TOPICS[name] = text
    end
  end
end

topic "decode load parse" [[
decode(xml [, options])  -> document
load(path [, options])   -> document, from a file in any format
parse(bytes [, options]) -> the same from a string; the option format names one

Reads PIDF-LO, a HELD or RCS envelope, a LoST request, or a bare shape or
address. It repairs what has one meaning, and lists that in document.findings.

  strict     fail on any error finding
  max_size   bytes of input, 1 MiB by default
  max_depth  levels of XML, 64 by default]]

topic "encode" [[
encode(value [, options]) -> PIDF-LO

  encode { type = "circle", lat = 59.3, lon = 18.1, radius = 25 }

  indent     true, a count of spaces, or a string
  fragment   only what stands inside location-info
  dynamic    "draft" writes motion in the namespace of draft 07
  findings   a list that receives what the format cannot carry
  strict     fail on such a loss]]

topic "validate finding findings" [[
validate(xml or table [, options]) -> true, nil, findings
                                   -> false, message, findings

A finding has
  severity   "error" or "warning"
  code       a stable word, such as "ring-clockwise"
  message    what is wrong
  ref        the clause, such as "RFC 5491 5.1"
  line, offset or path]]

topic "lost" [[
lost.decode(xml [, options])      -> message    strict, max_size, max_depth
lost.encode(message [, options])  -> XML        strict, findings, indent
lost.server(set or sets, options) -> server

  lost.encode { type = "findService", service = "urn:service:sos",
                locations = { { shape = { lat = 59.3, lon = 18.1 } } } }

type is the root element. An errors is a message, not a failure.
  findService                     service, locations, recursive, validate,
                                  boundary = "value" or "reference", path
  findServiceResponse             mappings, validation, location_used
  getServiceBoundary              key
  getServiceBoundaryResponse      boundary
  listServices                    service, path
  listServicesResponse            services
  listServicesByLocation          service, locations, recursive, path
  listServicesByLocationResponse  services, location_used
  errors                          source, errors
  redirect                        source, target, message, lang
A response also has warnings and path, and any message extensions and findings.

More: pidflo.help "mapping" for the parts of a message, and "server".]]

topic "mapping" [[
The parts of a LoST message.

mapping     service, uris, names = { { text, lang }... }, number, source,
            source_id, last_updated, expires, boundary,
            boundary_reference = { source, key }
boundary    geometry = a GeoJSON MultiPolygon, civic = a list of addresses
validation  valid, invalid, unchecked
errors and warnings are lists of { type, message, lang, source, profiles }

expires is a time, "NO-CACHE" or "NO-EXPIRATION". Each of locations is an
ordinary location, with an id and a profile.]]

topic "server" [[
lost.server(set or sets, options) -> server
  source    the server's name; required
  mapping   a function from an area to its mapping
  default   the mapping for a location in no area

server:answer(xml [, now])        -> the XML of an answer, whatever came in
server.findings                      what was repaired or left out

By default an area's properties give its mapping: uri, service, name, number,
id, updated and expires, or NENA's names for them.]]

topic "select" [[
select(document or list [, { want = "shape" or "civic" }]) -> location
document:select([options])

The first device, or else the first tuple, or else the first person, in the
first document that has one. The result can be edited in place.]]

topic "policy time" [[
policy(location [, now]) -> { retransmission_allowed, expires, expired }
time(text)               -> seconds since 1970

Without rules, a location must not be passed on, and expires 24 hours after
its timestamp. policy judges one location; privacy.filter judges them all.]]

topic "privacy" [[
privacy.filter(value [, options]) -> a document of what the rules allow
  now         the time; by default the clock's
  retransmit  false if the result is only kept, not passed on

privacy.obscure(value, options)   -> the same kind of value, made coarse
  radius      the least metres of a circle on a fixed grid
  civic       "country", "region", "city", "building" or "full"
  previous    the last result, kept while it encloses the target

Without its option, a shape or an address is removed. So is all else that
could give the position away.]]

topic "document location" [[
document  entity, locations, extensions, findings,
          references, routing_allowed, source, order, others, spans
location  shape, civic, dynamic, relative, alternates, civic_first
          owner, id, profile, device_id, timestamp, method, provided_by, rules
          confidence, pdf, what, elin, unknown, extensions
civic     country, A1 .. A6, RD, STS, HNO, FLR, ROOM ..., lang, extensions
dynamic   speed, heading, orientation, acceleration, two elevations, and
          horizontal_uncertainty and vertical_uncertainty of the speed
relative  reference = { shape, civic, dynamic }, offset = a shape in x, y, z,
          map = { url, type, offset, orientation, scale }
rules     retransmission_allowed, retention_expiry, external_ruleset,
          note_well, note_well_lang

Units are metres, degrees and seconds.]]

topic "shape" [[
point      lat lon [alt]
circle     lat lon radius
ellipse    lat lon semi_major semi_minor orientation
arcband    lat lon inner_radius outer_radius start_angle opening_angle
polygon    points = { { lat =, lon = [, alt =] } ... }
sphere     lat lon alt radius
ellipsoid  lat lon alt semi_major semi_minor vertical orientation
prism      points with alt, height

Each has its name in `type`. A relative shape has x, y, z (East, North, Up)
in place of lat, lon, alt.]]

topic "tlv dhcp lldp" [[
tlv, dhcp and lldp each have
  decode(bytes [, options]) -> document   strict, max_size, spans
  encode(value [, options]) -> bytes      strict, findings

  tlv    the TLVs of RFC 7035
  dhcp   options 99, 123 and 144; v6 = true for 36 and 63;
         resolution = true writes 123
  lldp   LLDP-MED coordinates, address and ELIN

spans = true adds document.spans: the path, offset and length of each field.]]

topic "gad" [[
The shapes of mobile networks: 3GPP TS 23.032, and its JSON in TS 29.572.

gad.decode(bytes or table [, options]) -> document
  velocity   the bytes of a velocity, which become the motion
  strict, max_size, spans

gad.encode(value [, options])          -> bytes of a shape that encloses it
  fine       types 11 and 12, for up to 46 m of uncertainty
  json       a GeographicArea, as a table
  strict, findings

gad.encode_velocity(value [, options]) -> bytes of its motion]]

topic "sip mime resty" [[
sip.decode(message [, options])        -> document
sip.encode(value [, { parts = ... }])  -> { headers =, body = }
sip.attach(message, value [, options]) -> the message with the location added
sip.strip(message [, options])         -> the message without its location
sip.parts(message [, options])         -> { { content_type, headers, body }... }
mime.decode(body [, { content_type = ... }]) -> document
mime.parts(body [, { content_type = ... }])  -> as sip.parts
resty.read([options])                  -> the document in the nginx request
resty.body([{ max_size = ... }])       -> the bytes of that request

Options of attach: replace, source, content_id, findings, strict. It takes
max_size too, as do strip, parts and the decoders.
Further documents are in `others`, and location URIs in `references`.
No URI is ever fetched.]]

topic "held" [[
held.decode(xml [, options])      -> message    strict, max_size, max_depth
held.encode(message [, options])  -> XML        strict, findings, indent
held.answer(request, document)    -> the response or the error

A message has a type, and may have extensions and findings.
  locationRequest   types = { "geodetic", "civic", "locationURI" }, exact,
                    response_time, device = { { type = "uri", value = ... } }
  locationResponse  document, whose references are the location URIs; device
  error             code, message, lang

An error is a message, not a failure. No connection is ever opened.]]

topic "areas set" [[
areas.new(geojson [, {strict}])          -> set, from Lua tables
areas.load(path [, {strict, max_size}])  -> set, from a GeoJSON file

set:find(value)                  -> the best match, { area, probability }
set:overlaps(value [, {limit}])  -> all matches, best first
set:boundary(area)               -> { geometry, civic }
set.areas                           each { index, id, properties }
set.findings                        what was repaired or left out

The offset of a relative location is looked up, else the shape, and then the
address, in the features' properties.civic.]]

topic "civic" [[
civic.within(address, boundary)  -> whether it has every field of the boundary,
                                    but for language, white space and case
civic.merge(base, refinement)    -> both; the refinement wins
civic.text(address)              -> one line for a dispatcher

An address has country, A1 .. A6, RD, STS, HNO, FLR, ROOM and the other fields
of RFC 5139 and RFC 6848, and may have lang and extensions.]]

topic "geouri geojson svg" [[
geouri.decode(uri)     -> document
geouri.encode(value)   -> "geo:59.3,18.1;u=25"
geojson.decode(table)  -> document
geojson.encode(value)  -> a FeatureCollection, as tables
svg.encode(value [, options])   -> a picture, to scale
  map    the bytes of the floor plan, a PNG or a JPEG, to draw on
  areas  a set of areas: the nearby borders, with names and probabilities]]

topic "geo" [[
x is a location or a shape. No function changes its argument.

centroid(x)  area(x)  volume(x)  bounds(x)  distance(a, b)  contains(x, point)
to_circle(x)  to_2d(x)  to_polygon(x [, vertices])
rescale(location, confidence)   probability(x, region) -> percent

resolve(location [, options])   the offset, in latitude and longitude
  origin  a point for a civic reference
  after   seconds of the frame's motion
  widen   add the uncertainty of the reference
relativize(shape, reference)    the inverse
to_relative(x, reference [, {map}])   a whole location, with a baseline
to_map(relative [, point])  from_map(relative, point)
map_outline(relative [, shape])

predict(location, seconds)  velocity(location)
to_ecef(point)  from_ecef(x, y, z)  direction(point, angle [, elevation])]]

TOPICS.help = OVERVIEW

--- Those that have a screen apart from their owner's.
local MEMBERS = { ["lost.server"] = TOPICS.server, ["document:select"] = TOPICS.select }

--- The first topic that shows a call of the function.
---@param name string
---@return string?
local function topic_of_function(name)
  if not name:find("^[a-z_2]+$") then return nil end
  for _, text in ipairs(IN_ORDER) do
    if text:find("%f[a-z_]" .. name .. "%(") then return text end
  end
end

---@param name? string Such as "decode", "geo.resolve", "attach" or "set:find"
---@return string? text
---@return string? problem
return function(name)
  arguments.check("help", 1, name, "string", "nil")
  if not name or name == "pidflo" then return OVERVIEW end
  local path = name:gsub("^pidflo%.", "")
  local word = path:match("^[^.:]*")
  local text = MEMBERS[path] or TOPICS[word] or topic_of_function(word)
  if text then return text end
  return nil, ('there is no help on "%s"; try pidflo.help()'):format(core.show(name))
end
