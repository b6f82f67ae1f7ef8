-- What holds for every function.
local expect = require "spec.support.expect"
local geo = require "pidflo.geo"
local geodesy = require "spec.support.geodesy"
local pidflo = require "pidflo"
local randoms = require "spec.support.random"

local with = geodesy.with

local MAP = { url = "https://maps.example/hall.png", type = "image/png" }

--- The arguments of each function, from two locations `a` and `b`, a point `p` and a number `n`.
local CALLS = {
  centroid = "a",
  area = "a",
  volume = "a",
  bounds = "a",
  distance = "ab",
  contains = "ap",
  to_circle = "a",
  to_2d = "a",
  to_polygon = "a",
  rescale = "an",
  probability = "ab",
  resolve = "ao",
  relativize = "ab",
  to_relative = "ab",
  to_map = "a",
  map_outline = "a",
  from_map = "ap",
  predict = "an",
  to_ecef = "a",
  from_ecef = "nnn",
  direction = "an",
  velocity = "a",
}

local function call(name, values)
  local letters = CALLS[name]
  return geo[name](values[letters:sub(1, 1)], values[letters:sub(2, 2)], values[letters:sub(3, 3)])
end

--- Whether the test holds for some number in the value.
local function any(value, test, key)
  if type(value) == "number" then return test(value, key) end
  for inner, item in pairs(type(value) == "table" and value or {}) do
    if any(item, test, inner) then return true end
  end
  return false
end

local function is_not_finite(number)
  return number - number ~= 0
end

local function is_height(_, key)
  return key == "alt" or key == "z"
end

local function equal(a, b)
  if type(a) ~= "table" or type(b) ~= "table" then return a == b end
  for key in pairs(with(a, b)) do
    if not equal(a[key], b[key]) then return false end
  end
  return true
end

local EXTREMES =
  { 0, 5e-324, 1e-300, 1e-100, 1e-9, 1e-5, 1, 90, 360, 6378137, 1e7, 2e7, 1e9, 1e15, 1e100, 1e308 }

local function extreme_values(random, flat)
  local function size()
    return random:chance(0.5) and random:pick(EXTREMES) or random:float(1, 99)
  end
  local function signed()
    return size() * random:pick { 1, -1 }
  end
  local function shape(relative, kind)
    kind = kind or random:pick(flat and geodesy.FLAT or geodesy.TYPES)
    local result = geodesy.offset(random, kind, math.min(size(), 5e307))
    for _, key in ipairs { "x", "y", "z", "orientation", "start_angle", "vertical", "height" } do
      if result[key] and random:chance(0.4) then
        result[key] = (key == "vertical" or key == "height") and size() or signed()
      end
    end
    for _, key in ipairs { "semi_minor", "inner_radius", "opening_angle" } do
      if result[key] then result[key] = result[key] * random:pick { 1, 1, 1e-9, 0 } end
    end
    if relative then return result end
    local place, height = geodesy.position(random), signed()
    for _, point in ipairs(result.points or { result }) do
      local x, y = result.points and point.x or 0, result.points and point.y or 0
      point.lat = math.max(-90, math.min(90, place.lat + y / 2e5))
      point.lon, point.alt = geodesy.wrap(place.lon + math.fmod(x / 2e5, 360)), point.z and height
      point.x, point.y, point.z = nil, nil, nil
    end
    return result
  end
  local function dynamic()
    local elevation = random:pick { 0, 90, -30 }
    return {
      speed = size(),
      acceleration = signed(),
      heading = random:chance(0.7) and signed() or nil,
      orientation = signed(),
      orientation_elevation = elevation,
    }
  end
  local relative = random:chance(0.4)
  local map = with(MAP, { offset = { signed() }, orientation = signed(), scale = { signed() } })
  local reference = { shape = shape(false), dynamic = dynamic() }
  return {
    a = {
      shape = shape(relative),
      dynamic = dynamic(),
      confidence = random:pick { 95, 50, 5e-324, 1e-300, 1e-9, 99.99999999999999 },
      pdf = random:pick { "normal", "rectangular" },
      relative = { reference = reference, offset = shape(true), map = map },
    },
    b = { shape = shape(relative), dynamic = dynamic() },
    p = shape(relative, "point"),
    n = size(),
    o = { after = signed(), widen = random:chance(0.5) },
  }
end

describe("every function of pidflo.geo", function()
  it("is listed here", function()
    assert.equal(geo, pidflo.geo)
    for name in pairs(with(geo, CALLS)) do
      assert(geo[name] and CALLS[name], name)
    end
  end)

  it("answers extreme input with finite numbers or a message, and never changes it", function()
    local random, answered = randoms.new(1), {}
    for round = 1, tonumber(os.getenv("ROUNDS")) or 600 do
      local flat = round % 2 == 0
      local values = extreme_values(random, flat)
      local before = expect.values(values)
      for name in pairs(CALLS) do
        local results, label = { call(name, values) }, name .. " in round " .. round
        if results[1] == nil then
          assert(type(results[2]) == "string", label)
        else
          answered[name] = true
          assert(not any(results, is_not_finite), label)
          assert(name == "from_ecef" or not (flat and any(results, is_height)), label)
          assert(name ~= "probability" or (results[1] >= 0 and results[1] <= 100), label)
        end
      end
      assert(equal(before, values), "an argument changed in round " .. round)
      pidflo.validate { locations = { values.a, values.b } }
    end
    for name in pairs(CALLS) do
      assert(answered[name], name)
    end
  end)

  it("refuses a ring that is too large or too small to calculate with", function()
    for _, size in ipairs { 1e-200, 1e200 } do
      local ring = geodesy.polygon({ -size, -size, 3 * size, size, -size, 2 * size }, true)
      expect.failure("no-answer", geo.contains(ring, { x = 0, y = 0 }))
      expect.failure("no-answer", geo.probability(ring, ring))
    end
  end)

  it("gives nil and a message for an address, a bad ring or a wrong key", function()
    local here = { lat = 1, lon = 2 }
    for code, bad in pairs {
      ["no-answer"] = { civic = { country = "NZ" } },
      ["ring-degenerate"] = geodesy.polygon { 0, 0, 0, 1, 0, 2 },
      ["ring-crossing"] = geodesy.polygon { 0, 0, 1, 2, 0, 2, 2, 0 },
      ["field-unknown"] = { type = "circle", lat = 1, lon = 2, raduis = 3 },
      range = { lat = 91, lon = 0 },
      number = { lat = 0 / 0, lon = 0 },
    } do
      for name in pairs(CALLS) do
        local on_shape = name ~= "resolve" and not name:find("map")
        if name ~= "from_ecef" and (on_shape or code == "no-answer") then
          expect.failure(code, call(name, { a = bad, b = here, p = here, n = 50 }))
        end
      end
    end
  end)

  it("raises on an argument of the wrong type", function()
    for name in pairs(CALLS) do
      assert.has_error(function() geo[name]() end)
      assert.has_error(function() geo[name]("12", "12", "12") end)
    end
  end)

  it("takes a document, and means the shape and never the offset", function()
    local shape = geodesy.circle(1, 2, 30)
    local relative = { reference = { shape = { lat = 1, lon = 2 } }, offset = { x = 3, y = 4 } }
    local document = expect.rewritten { shape = shape, relative = relative }
    assert.same({ type = "point", lat = 1, lon = 2 }, geo.centroid(document))
    expect.contains(expect.failure("no-answer", geo.area { relative = relative }), "geo.resolve")
  end)

  it("returns one value, of the kind that it was given", function()
    local shape = geodesy.circle(1, 2, 30)
    for _, name in ipairs { "to_circle", "to_2d", "to_polygon" } do
      assert.equal(1, select("#", geo[name](shape)))
      assert.is_string(geo[name](shape).type)
      assert.equal("GPS", geo[name]({ shape = shape, method = "GPS" }).method)
    end
  end)
end)
