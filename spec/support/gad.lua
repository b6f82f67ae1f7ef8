--- 3GPP shapes as lists of codes, packed and understood by plain arithmetic, so that they owe
--- nothing to the code under test.
local bytes = require "spec.support.bytes"
local pidflo = require "pidflo"

local gad = {}

local unsigned = bytes.unsigned

gad.TYPES = { 0, 1, 3, 5, 8, 9, 10, 11, 12 }

--- The fields that follow the position.
gad.LAYOUTS = {
  [0] = {},
  [1] = { "radius" },
  [3] = { "major", "minor", "orientation", "confidence" },
  [5] = {},
  [8] = { "alt" },
  [9] = { "alt", "major", "minor", "orientation", "vertical", "confidence" },
  [10] = { "inner", "width", "offset", "included", "confidence" },
  [11] = { "major", "minor", "orientation", "confidence" },
  [12] = {
    "alt", "major", "minor", "orientation", "confidence", "vertical", "vertical_confidence",
  },
}
local KINDS = {
  [0] = "point", [1] = "circle", [3] = "ellipse", [5] = "polygon", [8] = "point",
  [9] = "ellipsoid", [10] = "arcband", [11] = "ellipse", [12] = "ellipsoid",
}

function gad.metres(code)
  return 10 * (1.1 ^ code - 1)
end

local function fine_metres(code)
  return 0.3 * (1.02 ^ code - 1)
end

local function with_sign(code, size)
  return unsigned(math.abs(code) + (code < 0 and 2 ^ (8 * size - 1) or 0), size)
end

--- From a table of `type` and signed codes. A polygon has `points`, clockwise.
function gad.pack(codes)
  local fine = codes.type > 10
  local parts = { string.char(codes.type * 16 + #(codes.points or {})) }
  for _, point in ipairs(codes.points or { codes }) do
    parts[#parts + 1] = fine and unsigned(point.lat % 2 ^ 32, 4) .. unsigned(point.lon % 2 ^ 32, 4)
      or with_sign(point.lat, 3) .. unsigned(point.lon % 2 ^ 24, 3)
  end
  for _, name in ipairs(gad.LAYOUTS[codes.type]) do
    local code = codes[name]
    parts[#parts + 1] = name ~= "alt" and unsigned(code, name == "inner" and 2 or 1)
      or fine and unsigned(code % 2 ^ 22, 3)
      or with_sign(code, 2)
  end
  return table.concat(parts)
end

--- The shape that the codes stand for.
function gad.shape(codes)
  local fine = codes.type > 10
  local function position(point)
    local steps = fine and 2 ^ 31 or 2 ^ 23
    return { lat = point.lat * 90 / steps, lon = point.lon * 180 / steps }
  end
  local function length(code)
    return code and (fine and fine_metres or gad.metres)(code)
  end
  local shape = codes.points and { points = { position(codes.points[1]) } } or position(codes)
  for i = #(codes.points or {}), 2, -1 do
    table.insert(shape.points, position(codes.points[i]))
  end
  shape.type, shape.radius = KINDS[codes.type], length(codes.radius)
  shape.alt = codes.alt and codes.alt / (fine and 128 or 1)
  shape.semi_major, shape.semi_minor = length(codes.major), length(codes.minor)
  shape.orientation = codes.orientation
  shape.vertical = codes.vertical
    and (fine and length(codes.vertical) or 45 * (1.025 ^ codes.vertical - 1))
  if codes.inner then
    shape.inner_radius, shape.outer_radius = 5 * codes.inner, 5 * codes.inner + length(codes.width)
    shape.start_angle, shape.opening_angle = 2 * codes.offset, 2 * (codes.included + 1)
  end
  return shape
end

local function random_ring(rng)
  local count, reach, points = rng:integer(3, 15), 10 ^ rng:float(2, 5.5), {}
  local lat, lon = rng:integer(-8000000, 8000000), rng:integer(-2 ^ 23, 2 ^ 23 - 1)
  if rng:chance(0.2) then lon = -2 ^ 23 end
  for i = 1, count do
    local angle, size = 2 * math.pi * (i + rng:float(0, 0.3)) / count, reach * rng:float(0.5, 1)
    points[i] = {
      lat = lat + math.floor(size * math.cos(angle)),
      lon = (lon + math.floor(size * math.sin(angle)) + 2 ^ 23) % 2 ^ 24 - 2 ^ 23,
    }
  end
  return { type = 5, points = points }
end

--- Often one end of the range.
local function random_code(rng, low, high)
  return rng:chance(0.2) and rng:pick { low, high } or rng:integer(low, high)
end

--- The codes of a sound shape of this type.
function gad.random(rng, type)
  if type == 5 then return random_ring(rng) end
  local fine = type > 10
  local half, length = fine and 2 ^ 31 or 2 ^ 23, fine and 255 or 127
  local most = {
    radius = 127, major = length, minor = length, vertical = length, orientation = 179,
    inner = 65534, width = 127, offset = 179, included = 179, confidence = 100,
  }
  local codes = { type = type, lon = random_code(rng, -half, half - 1) }
  codes.lat = random_code(rng, fine and -half or 1 - half, half - 1)
  for _, name in ipairs(gad.LAYOUTS[type]) do
    if name == "alt" then
      codes.alt = fine and random_code(rng, -64000, 1280000) or random_code(rng, -32766, 32766)
    elseif name == "vertical_confidence" then
      codes[name] = codes.confidence > 0 and random_code(rng, 1, 100) or 0
    else
      codes[name] = random_code(rng, 0, name == "minor" and codes.major or most[name])
    end
  end
  return codes
end

local VELOCITY_LAYOUTS = {
  [0] = {}, { "climb" }, { "horizontal" }, { "climb", "horizontal", "vertical" },
}

--- From `type`, `bearing`, `speed`, `down`, `climb` and the uncertainties of both directions.
function gad.pack_velocity(codes)
  local head = codes.type * 2 ^ 12 + (codes.down and 2 ^ 9 or 0) + codes.bearing
  local parts = { unsigned(head, 2), unsigned(codes.speed, 2) }
  for _, name in ipairs(VELOCITY_LAYOUTS[codes.type]) do
    parts[#parts + 1] = string.char(codes[name])
  end
  return table.concat(parts)
end

function gad.random_velocity(rng, type)
  local codes = { type = type, bearing = random_code(rng, 0, 359) }
  codes.speed = random_code(rng, 0, rng:pick { 200, 65534 })
  for _, name in ipairs(VELOCITY_LAYOUTS[type]) do
    codes[name] = random_code(rng, 0, name == "climb" and 254 or 255)
  end
  codes.down = codes.climb and rng:chance(0.5)
  return codes
end

--- Codes of each type, near 47.31 N 9.62 E, with these changed.
function gad.sample(type, changes)
  local fine = type > 10
  local usual = {
    alt = fine and 52480 or 410, radius = 20, major = 30, minor = 12, orientation = 70,
    vertical = 9, inner = 300, width = 25, offset = 40, included = 29, confidence = 95,
    vertical_confidence = 99,
  }
  local lat, lon = 4409611 * (fine and 256 or 1), 448324 * (fine and 256 or 1)
  local codes = { type = type, lat = lat, lon = lon }
  if type == 5 then
    codes = { type = 5, points = {
      { lat = lat, lon = lon }, { lat = lat + 90, lon = lon }, { lat = lat + 90, lon = lon + 70 },
      { lat = lat, lon = lon + 70 },
    } }
  end
  for _, name in ipairs(gad.LAYOUTS[type]) do
    codes[name] = usual[name]
  end
  for name, code in pairs(changes or {}) do
    codes[name] = code
  end
  return codes
end

--- Fails unless two tables are alike, with numbers equal to 12 digits.
function gad.alike(expected, actual, path)
  path = path or "value"
  if type(expected) == "table" and type(actual) == "table" then
    for _, keys in ipairs { expected, actual } do
      for key in pairs(keys) do
        gad.alike(expected[key], actual[key], path .. "." .. key)
      end
    end
  elseif expected ~= actual then
    local are_numbers = type(expected) == "number" and type(actual) == "number"
    if are_numbers and math.abs(expected - actual) <= 1e-12 * (1 + math.abs(expected)) then
      return
    end
    error(("%s is %s, not %s"):format(path, tostring(actual), tostring(expected)), 0)
  end
end

--- What an encoder writes, and the paths of its losses within the location, in order.
function gad.losses(encode, value, options)
  local all, paths = { findings = {} }, {}
  for key, setting in pairs(options or {}) do
    all[key] = setting
  end
  local written = assert(encode(value, all))
  for _, finding in ipairs(all.findings) do
    if finding.code == "not-carried" then
      paths[#paths + 1] = finding.path:gsub("^locations%[1%]%.", "")
    end
  end
  table.sort(paths)
  return written, paths, all.findings
end

--- The location that is read from what is written for a value.
function gad.rewritten(value, options)
  local written = assert(pidflo.gad.encode(value, options))
  return assert(pidflo.gad.decode(written, { strict = true })):select()
end

return gad
