--- What is written encloses what was given. Curved shapes are judged by GeodSolve, and rings as
--- seen from the centre of the Earth. Nothing here calls pidflo.geo.
local expect = require "spec.support.expect"
local gad = require "spec.support.gad"
local geodesy = require "spec.support.geodesy"
local json = require "dkjson"
local pidflo = require "pidflo"
local random = require "spec.support.random"

local sin, cos, rad, sqrt = math.sin, math.cos, math.rad, math.sqrt
local atan2 = math.atan2 or math.atan

local CASES = 120
local SLACK = 1e-6 -- metres
local FORMS = { coarse = {}, fine = { fine = true }, JSON = { json = true } }

local function fail(given, written, reason)
  error(("%s is not in %s: %s"):format(json.encode(given), json.encode(written), reason), 0)
end

local function random_shape(rng, kind, size)
  local shape = geodesy.with(geodesy.offset(rng, kind, size), geodesy.position(rng))
  shape.alt, shape.x, shape.y, shape.z = shape.z and rng:float(-400, 9000), nil, nil, nil
  if shape.semi_minor and rng:chance(0.3) then
    shape.semi_minor = size * rng:pick { 0, 1, 10 ^ rng:float(-4, -1) }
  end
  if shape.opening_angle and rng:chance(0.3) then
    shape.opening_angle = rng:pick { rng:float(0, 3), rng:float(355, 360) }
    shape.inner_radius = rng:pick { 0, size, math.min(size, rng:float(0, 4)) }
  end
  return shape
end

--- Points on the surface of a curved shape, in metres from its centre.
local function surface(shape)
  local points = geodesy.border(geodesy.with(shape, { x = 0, y = 0 }), shape.alt and 16 or 36)
  if shape.type == "arcband" then
    for i = 0, 11 do
      local azimuth = rad(shape.start_angle + i % 2 * shape.opening_angle)
      local metres = shape.inner_radius + (shape.outer_radius - shape.inner_radius) / 2 ^ (i + 1)
      points[#points + 1] = { x = metres * sin(azimuth), y = metres * cos(azimuth) }
    end
  end
  for i = 1, shape.alt and #points or 0 do
    for _, degrees in ipairs { -90, -60, -30, 30, 60, 90 } do
      local share, height = cos(rad(degrees)), (shape.vertical or shape.radius) * sin(rad(degrees))
      points[#points + 1] = { x = points[i].x * share, y = points[i].y * share, z = height }
    end
  end
  return points
end

local function holds(shape, azimuth, metres, height)
  if shape.type == "arcband" then
    local beyond = (azimuth - shape.start_angle) % 360 - shape.opening_angle
    local degrees = math.min(beyond, 360 - shape.opening_angle - beyond)
    return metres >= shape.inner_radius - SLACK and metres <= shape.outer_radius + SLACK
      and rad(degrees) * metres <= SLACK
  end
  local angle = rad(azimuth - (shape.orientation or 0))
  return (metres * cos(angle) / ((shape.semi_major or shape.radius) + SLACK)) ^ 2
    + (metres * sin(angle) / ((shape.semi_minor or shape.radius) + SLACK)) ^ 2
    + (height / ((shape.vertical or 0) + SLACK)) ^ 2 <= 1
end

--- Takes a list of { given, written }.
local function check_curved(cases)
  local rows, probes = {}, {}
  for _, case in ipairs(cases) do
    for _, point in ipairs(surface(case[1])) do
      local azimuth, metres = math.deg(atan2(point.x, point.y)), sqrt(point.x ^ 2 + point.y ^ 2)
      rows[#rows + 1] = { case[1].lat, case[1].lon, azimuth, metres }
      probes[#rows] = { case = case, alt = (case[1].alt or 0) + (point.z or 0) }
    end
  end
  for i, found in ipairs(geodesy.direct(rows)) do
    rows[i] = { probes[i].case[2].lat, probes[i].case[2].lon, found[1], found[2] }
  end
  for i, seen in ipairs(geodesy.inverse(rows)) do
    local given, written = probes[i].case[1], probes[i].case[2]
    if not holds(written, seen[1], seen[3], probes[i].alt - (written.alt or 0)) then
      fail(given, written, ("a point is %.7f m away at %.7f degrees"):format(seen[3], seen[1]))
    end
  end
end

describe("the 3GPP shape that is written", function()
  for form, options in pairs(FORMS) do
    for seed, kind in ipairs { "circle", "ellipse", "sphere", "ellipsoid", "arcband" } do
      if kind ~= "arcband" or not options.fine then
        it(("encloses any %s, in the %s form"):format(kind, form), function()
          local rng, cases = random.new(10 * seed + #form), {}
          local largest = options.fine and 30 or kind:find("^[se].*[ed]$") and 600 or 3e5
          if kind == "ellipse" and not options.fine then largest = 1.5e6 end
          for i = 1, CASES do
            local given = random_shape(rng, kind, 0.05 * (largest / 0.05) ^ rng:float())
            cases[i] = { given, gad.rewritten(given, options).shape }
          end
          check_curved(cases)
        end)
      end
    end
  end

  it("would be found out if its lengths were rounded up alone", function()
    local given = geodesy.circle(47.31, 9.62, gad.metres(20))
    local centre = gad.rewritten({ lat = given.lat, lon = given.lon }).shape
    assert.error_matches(function()
      check_curved { { given, geodesy.circle(centre.lat, centre.lon, given.radius) } }
    end, "is not in")
  end)

  it("is little larger than it must be", function()
    local rng = random.new(7)
    for _ = 1, 300 do
      local given = random_shape(rng, "circle", 10 ^ rng:float(0, 5))
      assert(gad.rewritten(given).shape.radius <= 1.1 * (given.radius + 2.7) + 1)
      given = random_shape(rng, "ellipse", 10 ^ rng:float(0, 5))
      local written = gad.rewritten(given).shape
      local spread = 2.7 + given.semi_major * rad(0.5)
      assert(written.semi_major <= 1.25 * (given.semi_major + spread) + 3)
      assert(written.semi_minor <= 1.25 * (given.semi_minor + 4 * spread) + 3)
    end
  end)

  it("keeps the angles of a sector whose tip is rounded into it", function()
    local rng = random.new(8)
    for _ = 1, 200 do
      local sector = {
        type = "arcband", lat = rng:float(-70, 70), lon = rng:float(-180, 180), inner_radius = 0,
        outer_radius = 3000, start_angle = rng:float(0, 360), opening_angle = rng:float(30, 150),
      }
      local written = gad.rewritten(sector).shape
      assert(written.opening_angle < 1.5 * sector.opening_angle + 10)
      assert(geodesy.gap(sector, written) < 130)
    end
  end)
end)

local function dot(a, b)
  return a[1] * b[1] + a[2] * b[2] + a[3] * b[3]
end

--- A ring on the plane that touches the Earth at `place`, in metres. The rays start at the Earth's
--- centre, so that each edge stays straight.
local function projected(points, place)
  local lat, lon, flat = rad(place.lat), rad(place.lon), {}
  local up = { cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat) }
  local north = { -sin(lat) * cos(lon), -sin(lat) * sin(lon), cos(lat) }
  for i, point in ipairs(points) do
    local own_lat, own_lon = rad(point.lat), rad(point.lon)
    local ray = {
      cos(own_lat) * cos(own_lon), cos(own_lat) * sin(own_lon),
      (1 - 0.00669437999014132) * sin(own_lat),
    }
    local scale = 6378137 / dot(ray, up)
    flat[i] = { x = dot(ray, { -sin(lon), cos(lon), 0 }) * scale, y = dot(ray, north) * scale }
  end
  return flat
end

local function is_within(point, ring)
  local inside, a = false, ring[#ring]
  for _, b in ipairs(ring) do
    if (a.y > point.y) ~= (b.y > point.y)
      and point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y) then
      inside = not inside
    end
    a = b
  end
  return inside or geodesy.gap_to_ring(point, ring) < SLACK
end

local function check_ring(given, written, place)
  local inner, outer = projected(given.points, place), projected(written.points, place)
  local a = inner[#inner]
  for i, b in ipairs(inner) do
    for step = 1, 8 do
      local point = { x = a.x + (b.x - a.x) * step / 8, y = a.y + (b.y - a.y) * step / 8 }
      if not is_within(point, outer) then fail(given, written, "the edge to point " .. i) end
    end
    a = b
  end
  for i, point in ipairs(outer) do
    if is_within(point, inner) and geodesy.gap_to_ring(point, inner) > SLACK then
      fail(given, written, ("its point %d is inside"):format(i))
    end
  end
end

--- Stars, often squeezed into slivers, each with its place.
local function random_rings(rng, fewest, most)
  local rows, rings = {}, {}
  for i = 1, CASES do
    local place, size = geodesy.position(rng), 10 ^ rng:float(-1, 6)
    local star = geodesy.star(rng, rng:integer(fewest, most), 0, 0, size / rng:pick { 2, 50 }, size)
    local squeeze, turn = size < 1e5 and rng:pick { 1, 1, 20, 500 } or 1, rng:float(0, 360)
    for _, point in ipairs(star.points) do
      local x, y = point.x / squeeze, point.y
      rows[#rows + 1] = { place.lat, place.lon, math.deg(atan2(x, y)) + turn, sqrt(x * x + y * y) }
    end
    rings[i] = { place = place, shape = star, first = #rows - #star.points }
  end
  local found = geodesy.direct(rows)
  for _, ring in ipairs(rings) do
    local alt = rng:chance(0.4) and rng:float(-400, 9000) or nil
    for i in ipairs(ring.shape.points) do
      local row = found[ring.first + i]
      ring.shape.points[i] = { lat = row[1], lon = row[2], alt = alt }
    end
    if alt and rng:chance(0.7) then ring.shape.type, ring.shape.height = "prism", 12 end
  end
  return rings
end

describe("the 3GPP polygon that is written", function()
  for form, options in pairs { coarse = FORMS.coarse, JSON = FORMS.JSON } do
    for _, counts in ipairs { { 3, 6 }, { 7, 15 }, { 16, 90 } } do
      local name = "encloses any polygon or prism of %d to %d points, in the %s form"
      it(name:format(counts[1], counts[2], form), function()
        local checked = 0
        for _, ring in ipairs(random_rings(random.new(counts[1] + #form), counts[1], counts[2])) do
          if pidflo.encode(ring.shape) then
            local written = gad.rewritten(ring.shape, options).shape
            assert(written.type == "polygon" and #written.points <= 15)
            assert.is_nil(written.points[1].alt)
            check_ring(ring.shape, written, ring.place)
            checked = checked + 1
          end
        end
        assert(checked > 0.9 * CASES)
      end)
    end
  end

  it("would be found out if its points were only rounded", function()
    local given, rounded = geodesy.polygon { 47, 9, 47, 9.1, 47.1, 9 }, { points = {} }
    for i, point in ipairs(given.points) do
      rounded.points[i] = gad.rewritten(point).shape
    end
    assert.error_matches(function() check_ring(given, rounded, given.points[1]) end, "is not in")
  end)

  it("keeps a wide notch, and stays within 4 m of its corners", function()
    local corner = geodesy.polygon {
      47, 9, 47, 9.002, 47.001, 9.002, 47.001, 9.001, 47.002, 9.001, 47.002, 9,
    }
    local written = gad.rewritten(corner).shape
    assert.equal(6, #written.points)
    for i, point in ipairs(written.points) do
      assert(geodesy.gap(point, corner.points[i]) < 4)
    end
  end)

  it("is refused for a ring of many points that spans nearly half the Earth", function()
    local ring = { type = "polygon", points = {} }
    for i = 1, 360 do
      ring.points[i] = { lat = 0.058, lon = i - 180 }
    end
    expect.failure("does-not-fit", pidflo.gad.encode(ring))
  end)
end)
