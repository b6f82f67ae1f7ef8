-- tshark as a second reader of 3GPP shapes and velocities. It reads a file, and never listens.
local bytes = require "spec.support.bytes"
local gad = require "spec.support.gad"
local geodesy = require "spec.support.geodesy"
local pidflo = require "pidflo"
local random = require "spec.support.random"
local shell = require "spec.support.shell"

local PERFORM_LOCATION_RESPONSE, LOCATION_ESTIMATE, VELOCITY_ESTIMATE = 0x2d, 0x45, 0x55

--- Our name for each raw field. Of the two uncertainties, the names are each other's in 4.0.
local NAMES = {
  location_estimate = "type", hig_acc_deg_of_lat = "lat", high_acc_deg_of_long = "lon",
  high_acc_alt = "alt", uncertainty_code = "radius", uncertainty_semi_major = "major",
  uncertainty_semi_minor = "minor", high_acc_uncertainty_semi_major = "major",
  high_acc_uncertainty_semi_minor = "minor", uncertainty_altitude = "vertical",
  high_acc_uncertainty_alt = "vertical", confidence = "confidence",
  horizontal_confidence = "confidence", vertical_confidence = "vertical_confidence",
  inner_radius = "inner", offset_angle = "offset", included_angle = "included",
}
local VELOCITY_NAMES = {
  velocity_type = "type", bearing = "bearing", horizontal_velocity = "speed",
  vertical_speed = "climb", uncertainty_speed = "horizontal",
}

--- The fields of one packet as the codes of spec/support/gad.lua, in spite of tshark's faults.
local function codes_of(packet)
  local shape, velocity, points, sign = {}, {}, {}, 1
  for name, attributes in packet:gmatch('<field name="gsm_a%.gad%.([^"]+)"([^>]*)>') do
    local number = tonumber(attributes:match(' show="(.-)"'))
    local label = attributes:match('name="(.-)"')
    if NAMES[name] then
      shape[NAMES[name]] = number
    elseif VELOCITY_NAMES[name] then
      velocity[VELOCITY_NAMES[name]] = number
    elseif name == "sign_of_latitude" then
      sign = 1 - 2 * number
    elseif name == "deg_of_latitude" then
      points[#points + 1] = { lat = sign * number }
    elseif name == "deg_of_longitude" then
      points[#points].lon = number
    elseif name == "altitude" then
      shape.alt = attributes:find('unmaskedvalue="[89a-f]') and -number or number
    elseif name == "orientation_of_major_axis" then
      shape.orientation = tonumber(attributes:match(' value="(.-)"'), 16)
    elseif label:find("Uncertainty radius") then
      shape.width = number
    elseif name == "d" then
      velocity.down = number == 1
    elseif name:find("^[hv]_uncertainty_speed") then
      velocity[label:match("^%a+"):lower()] = number
    end
  end
  return geodesy.with(shape, shape.type == 5 and { points = points } or points[1] or {}), velocity
end

--- From a list of { shape, velocity } in bytes to the same in codes, and tshark's own text.
local function dissect(estimates)
  local lines, path = {}, os.tmpname()
  for i, estimate in ipairs(estimates) do
    lines[i] = "0000 " .. bytes.hex(bytes.of(PERFORM_LOCATION_RESPONSE,
      bytes.tlv(LOCATION_ESTIMATE, estimate[1]), bytes.tlv(VELOCITY_ESTIMATE, estimate[2])), " ")
  end
  local command = "text2pcap -q -P gsm_a_bssmap - %s >&2 && LC_ALL=C tshark -n -T pdml -r %s"
  local result = shell.run(command:format(path, path), table.concat(lines, "\n\n") .. "\n")
  os.remove(path)
  assert.equal(0, result.status, result.stderr)
  local packets = {}
  for packet in result.stdout:gmatch("<packet>(.-)</packet>") do
    assert.is_nil(packet:find('name="_ws.malformed"', 1, true))
    packets[#packets + 1] = { text = packet, codes_of(packet) }
  end
  assert.equal(#estimates, #packets)
  return packets
end

local function random_location(rng, kind, size)
  local origin = { lat = rng:float(-85, 85), lon = rng:float(-180, 180) }
  origin.alt = rng:float(-400, 900)
  local offset = geodesy.offset(rng, kind, size)
  if kind == "point" and rng:chance(0.5) then offset.z = 0 end
  local function perhaps(low, high)
    return rng:chance(0.5) and rng:float(low, high) or nil
  end
  local location = assert(pidflo.geo.resolve {
    relative = { reference = { shape = origin }, offset = offset },
  })
  location.confidence = kind ~= "point" and rng:integer(1, 99) or nil
  location.dynamic = {
    speed = rng:float(0, 70), heading = rng:float(0, 360), heading_elevation = perhaps(-90, 90),
    horizontal_uncertainty = perhaps(0, 60),
  }
  if location.dynamic.heading_elevation and location.dynamic.horizontal_uncertainty then
    location.dynamic.vertical_uncertainty = perhaps(0, 60)
  end
  return location
end

describe("tshark, with 3GPP shapes", function()
  it("finds the same codes as we do in random shapes and velocities", function()
    local rng, estimates, expected = random.new(23032), {}, {}
    for i = 1, 900 do
      local shape = gad.random(rng, gad.TYPES[i % #gad.TYPES + 1])
      local velocity = gad.random_velocity(rng, i % 4)
      local document = assert(pidflo.gad.decode(gad.pack(shape),
        { velocity = gad.pack_velocity(velocity) }))
      estimates[i] = {
        assert(pidflo.gad.encode(document, { fine = shape.type > 10 })),
        (assert(pidflo.gad.encode_velocity(document))),
      }
      expected[i] = { shape, velocity, read = document:select().shape }
    end
    for i, theirs in ipairs(dissect(estimates)) do
      assert.same(expected[i][1], theirs[1])
      assert.same(expected[i][2], theirs[2])
      gad.alike(gad.shape(theirs[1]), expected[i].read)
    end
  end)

  it("reads what we write for shapes and motion that are off the grid", function()
    local rng, estimates, locations, types = random.new(29572), {}, {}, {}
    for i = 1, 400 do
      local fine = rng:chance(0.4)
      locations[i] = random_location(rng, rng:pick(geodesy.TYPES), rng:float(3, fine and 25 or 500))
      estimates[i] = {
        assert(pidflo.gad.encode(locations[i], { fine = fine })),
        (assert(pidflo.gad.encode_velocity(locations[i]))),
      }
    end
    for i, theirs in ipairs(dissect(estimates)) do
      local shape, velocity, given = theirs[1], theirs[2], locations[i]
      gad.alike(gad.shape(shape), pidflo.gad.decode(estimates[i][1]):select().shape)
      if shape.confidence then assert.equal(given.confidence, shape.confidence) end
      local slope, speed = math.rad(given.dynamic.heading_elevation or 0), given.dynamic.speed * 3.6
      assert.near(0, geodesy.wrap(velocity.bearing - given.dynamic.heading), 0.5)
      assert.near(speed * math.cos(slope), velocity.speed, 0.5)
      assert.near(speed * math.sin(slope), (velocity.climb or 0) * (velocity.down and -1 or 1), 0.5)
      for _, direction in ipairs { "horizontal", "vertical" } do
        local uncertainty = given.dynamic[direction .. "_uncertainty"]
        if uncertainty then assert.near(uncertainty * 3.6 + 0.75, velocity[direction], 0.75) end
      end
      types[shape.type], types["velocity " .. velocity.type] = true, true
    end
    for i, type in ipairs(gad.TYPES) do
      assert(types[type] and types["velocity " .. i % 4])
    end
  end)

  it("gives the degrees and metres that we do, where its formulas are sound", function()
    local rng, estimates = random.new(9), {}
    for i = 1, 200 do
      local codes = gad.random(rng, i % 2 == 0 and 9 or 12)
      if codes.type == 12 then codes.lat, codes.lon = codes.lat % 2 ^ 31, codes.lon % 2 ^ 31 end
      estimates[i] = { gad.pack(codes), "\0\0\0\0" }
    end
    for i, theirs in ipairs(dissect(estimates)) do
      local ours, fine = pidflo.gad.decode(estimates[i][1]):select().shape, theirs[1].type == 12
      local function shown(label)
        return tonumber(theirs.text:match(label .. ": %-?%d+ %((%S+) "))
      end
      assert.near(shown("egrees of latitude"), ours.lat, 3e-5)
      assert.near(shown("egrees of longitude"), ours.lon, 3e-5)
      for label, key in pairs { ["semi%-major"] = "semi_major", ["semi%-minor"] = "semi_minor" } do
        assert.near(shown(label), ours[key], (fine and 1e-5 or 0.051) + ours[key] * 1e-5)
      end
      assert.near(shown(fine and "accuracy altitude" or "Uncertainty Altitude"),
        fine and ours.alt or ours.vertical, 0.06)
    end
  end)
end)
