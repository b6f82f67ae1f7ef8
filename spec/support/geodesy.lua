--- Oracles and random shapes for the geometry specs. Nothing here calls pidflo.geo.
local shell = require "spec.support.shell"

local geodesy = {}

local sin, cos, rad, sqrt = math.sin, math.cos, math.rad, math.sqrt

geodesy.FLAT = { "circle", "ellipse", "arcband", "polygon" }
geodesy.SOLID = { "sphere", "ellipsoid", "prism" }
geodesy.TYPES =
  { "point", "circle", "ellipse", "arcband", "polygon", "sphere", "ellipsoid", "prism" }

geodesy.PLACES = {
  { lat = 47.31, lon = 9.62 },
  { lat = -23.8, lon = -61.4 },
  { lat = 0, lon = 0 },
  { lat = 12.5, lon = 180 },
  { lat = -64.2, lon = -179.9999 },
  { lat = 89.9995, lon = 40 },
  { lat = 90, lon = 0 },
  { lat = -90, lon = 135 },
}

--- A copy of `base` with these fields changed.
function geodesy.with(base, changes)
  local copy = {}
  for _, source in ipairs { base, changes } do
    for key, value in pairs(source) do
      copy[key] = value
    end
  end
  return copy
end

--- A polygon from lat, lon, lat, lon ..., or from x, y, x, y ... when `relative`.
function geodesy.polygon(numbers, relative)
  local points = {}
  for i = 1, #numbers, 2 do
    local a, b = numbers[i], numbers[i + 1]
    points[#points + 1] = relative and { x = a, y = b } or { lat = a, lon = b }
  end
  return { type = "polygon", points = points }
end

function geodesy.circle(lat, lon, radius)
  return { type = "circle", lat = lat, lon = lon, radius = radius }
end

--- To -180 ... 180.
function geodesy.wrap(degrees)
  return (degrees + 180) % 360 - 180
end

-- GeographicLib

--- One process for all the rows of numbers. Fixed notation, because "e" would mean East.
local function batch(command, rows)
  local lines = {}
  for i, row in ipairs(rows) do
    local words = {}
    for j, number in ipairs(row) do
      words[j] = ("%.18f"):format(number)
    end
    lines[i] = table.concat(words, " ")
  end
  local result = shell.run(command .. " -p 9", table.concat(lines, "\n") .. "\n")
  assert(result.status == 0, command .. " (geographiclib-tools) failed: " .. result.stderr)
  local answers = {}
  for line in result.stdout:gmatch("[^\n]+") do
    local row = {}
    for word in line:gmatch("%S+") do
      row[#row + 1] = assert(tonumber(word), line)
    end
    answers[#answers + 1] = row
  end
  assert(#answers == #rows)
  return answers
end

--- From rows of lat, lon, azimuth, metres to rows of lat, lon, azimuth.
function geodesy.direct(rows)
  return batch("GeodSolve", rows)
end

--- From rows of lat, lon, lat, lon to rows of azimuth, azimuth, metres.
function geodesy.inverse(rows)
  return batch("GeodSolve -i", rows)
end

--- From rows of lat, lon, alt to rows of x, y, z.
function geodesy.ecef(rows)
  return batch("CartConvert", rows)
end

--- From rows of East, North, Up at `origin` to rows of lat, lon, alt.
function geodesy.from_local(origin, rows)
  local command = "CartConvert -r -l %.18f %.18f %.18f"
  return batch(command:format(origin.lat, origin.lon, origin.alt or 0), rows)
end

local function in_space(point)
  local squared, lat, lon, alt = 0.00669437999014132, rad(point.lat), rad(point.lon), point.alt or 0
  local normal = 6378137 / sqrt(1 - squared * sin(lat) ^ 2)
  local from_axis = (normal + alt) * cos(lat)
  return from_axis * cos(lon), from_axis * sin(lon), (normal * (1 - squared) + alt) * sin(lat)
end

--- Metres on a straight line between two positions, both geodetic or both relative.
function geodesy.gap(a, b)
  if a.x then return sqrt((a.x - b.x) ^ 2 + (a.y - b.y) ^ 2 + ((a.z or 0) - (b.z or 0)) ^ 2) end
  local ax, ay, az = in_space(a)
  local bx, by, bz = in_space(b)
  return sqrt((ax - bx) ^ 2 + (ay - by) ^ 2 + (az - bz) ^ 2)
end

--- Fails if the worst of some errors is over the limit. ACCURACY=1 prints it.
function geodesy.hold(name, errors, limit)
  local worst = 0
  for i, value in ipairs(errors) do
    local size = math.abs(value)
    if size ~= size or size > limit then
      error(("%s: case %d is off by %g, over %g"):format(name, i, value, limit), 2)
    end
    worst = math.max(worst, size)
  end
  assert(#errors > 0)
  if os.getenv("ACCURACY") then
    print(("\n%s: %d cases, worst %.2g"):format(name, #errors, worst))
  end
end

-- Random input

--- Anywhere, and often at or near a pole, the equator or 180 degrees.
function geodesy.position(random)
  local function near(value)
    return random:pick { 1, -1 }
      * math.abs(value - (random:chance(0.3) and 0 or 10 ^ random:float(-9, 0)))
  end
  local lat = random:chance(0.35) and near(random:pick { 90, 90, 0 }) or random:float(-90, 90)
  return { lat = lat, lon = random:chance(0.25) and near(180) or random:float(-180, 180) }
end

--- A ring round (x, y) whose vertices lie between `least` and `most` from it: mostly concave.
function geodesy.star(random, count, x, y, least, most)
  local points = {}
  for i = 1, count do
    local angle = 2 * math.pi * (i + random:float(0, 0.4)) / count
    local metres = random:float(least, most)
    points[i] = { x = x + metres * cos(angle), y = y + metres * sin(angle) }
  end
  return { type = "polygon", points = points }
end

--- A relative shape that reaches about `size` from a point within `size / 2` of the origin.
function geodesy.offset(random, kind, size)
  local x, y = random:float(-size, size) / 2, random:float(-size, size) / 2
  local z, shape = random:float(-20, 20), { x = x, y = y }
  if kind == "polygon" or kind == "prism" then
    shape = geodesy.star(random, random:integer(4, 40), x, y, size / 4, size)
  elseif kind == "circle" or kind == "sphere" then
    shape.radius = size
  elseif kind == "arcband" then
    shape.inner_radius = random:chance(0.2) and 0 or size * random:float(0, 0.95)
    shape.outer_radius, shape.start_angle = size, random:float(0, 360)
    shape.opening_angle = random:chance(0.15) and 360 or random:float(5, 360)
  elseif kind ~= "point" then
    shape.semi_major, shape.semi_minor = size, size * random:float(0.05, 1)
    shape.orientation = random:float(0, 360)
  end
  if kind == "sphere" or kind == "ellipsoid" then shape.z = z end
  if kind == "ellipsoid" then shape.vertical = size * random:float(0.1, 1.5) end
  if kind == "prism" then
    shape.height = random:float(1, 30)
    for _, point in ipairs(shape.points) do
      point.z = z
    end
  end
  shape.type = kind
  return shape
end

-- Plane geometry

local function polar(shape, metres, azimuth)
  return { x = shape.x + metres * sin(rad(azimuth)), y = shape.y + metres * cos(rad(azimuth)) }
end

--- Points on the border of a relative shape as seen from above, `steps` to each curve.
function geodesy.border(shape, steps)
  if shape.points then return shape.points end
  local points = {}
  if shape.type == "arcband" then
    for i = 0, steps do
      local azimuth = shape.start_angle + shape.opening_angle * i / steps
      points[i + 1] = polar(shape, shape.outer_radius, azimuth)
      points[2 * steps + 2 - i] = polar(shape, shape.inner_radius, azimuth)
    end
    return points
  end
  local major, minor = shape.semi_major or shape.radius or 0, shape.semi_minor or shape.radius or 0
  for i = 1, steps do
    local angle, turn = 2 * math.pi * i / steps, shape.orientation or 0
    points[i] = polar(polar(shape, major * cos(angle), turn), minor * sin(angle), turn + 90)
  end
  return points
end

--- From a point to the nearest edge of a ring, as seen from above.
function geodesy.gap_to_ring(point, ring)
  local least, a = math.huge, ring[#ring]
  for _, b in ipairs(ring) do
    local ax, ay, bx, by = a.x - point.x, a.y - point.y, b.x - point.x, b.y - point.y
    local is_beside = (ax * (bx - ax) + ay * (by - ay)) * (bx * (bx - ax) + by * (by - ay)) < 0
    local metres = is_beside and math.abs(ax * by - ay * bx) / sqrt((bx - ax) ^ 2 + (by - ay) ^ 2)
    least, a = math.min(least, metres or sqrt(ax * ax + ay * ay)), b
  end
  return least
end

--- Adds to each row the places where this border crosses it.
local function cross_rows(rows, border, bottom, step, owner)
  local from = border[#border]
  for _, to in ipairs(border) do
    local low, high = math.min(from.y, to.y), math.max(from.y, to.y)
    local first, last = math.floor((low - bottom) / step) + 1, math.floor((high - bottom) / step)
    for i = math.max(first, 1), math.min(last, #rows) do
      local x = from.x + (to.x - from.x) * (bottom + i * step - from.y) / (to.y - from.y)
      rows[i][#rows[i] + 1] = { x, owner }
    end
    from = to
  end
end

--- The share of one relative shape that lies in another, by adding up thin horizontal slices.
function geodesy.share(shape, region)
  local border, low, high, rows = geodesy.border(shape, 720), math.huge, -math.huge, {}
  for _, point in ipairs(border) do
    low, high = math.min(low, point.y), math.max(high, point.y)
  end
  for i = 1, 800 do
    rows[i] = {}
  end
  local step = (high - low) / #rows
  cross_rows(rows, border, low - step / 2, step, 1)
  cross_rows(rows, geodesy.border(region, 720), low - step / 2, step, 2)
  local whole, shared = 0, 0
  for _, row in ipairs(rows) do
    table.sort(row, function(a, b) return a[1] < b[1] end)
    local inside = {}
    for i, crossing in ipairs(row) do
      local width = inside[1] and crossing[1] - row[i - 1][1] or 0
      whole, shared = whole + width, shared + (inside[2] and width or 0)
      inside[crossing[2]] = not inside[crossing[2]]
    end
  end
  return shared / whole
end

--- The share of a circle of radius `r` that lies in one of radius `s`, `d` away.
function geodesy.lens(r, s, d)
  if d >= r + s then return 0 end
  if d <= math.abs(r - s) then return math.min(1, (s / r) ^ 2) end
  local function segment(own, other)
    local angle = 2 * math.acos((d * d + own * own - other * other) / (2 * d * own))
    return own * own * (angle - sin(angle)) / 2
  end
  return (segment(r, s) + segment(s, r)) / (math.pi * r * r)
end

local atan2 = math.atan2 or math.atan

--- Lays a relative shape onto the Earth with its own centre, or a ring's origin, at `place`.
--- Gives that shape, and points of its border as GeodSolve finds them.
function geodesy.lay(shape, place, steps)
  local rows, border = {}, {}
  for i, point in ipairs(geodesy.border(shape, steps)) do
    local x, y = point.x - (shape.x or 0), point.y - (shape.y or 0)
    rows[i] = { place.lat, place.lon, math.deg(atan2(x, y)), sqrt(x * x + y * y) }
  end
  for i, row in ipairs(geodesy.direct(rows)) do
    border[i] = { lat = row[1], lon = row[2], alt = shape.points and shape.points[1].z }
  end
  local laid = geodesy.with(shape, shape.points and { points = border } or place)
  laid.alt, laid.x, laid.y, laid.z = shape.z, nil, nil, nil
  return laid, border
end

return geodesy
