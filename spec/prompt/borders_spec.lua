local expect = require "spec.support.expect"
local generate = require "spec.support.generate"
local geodesy = require "spec.support.geodesy"
local json = require "pidflo.internal.json"
local land = require "spec.support.land"
local picture = require "spec.support.picture"
local pidflo = require "pidflo"
local randoms = require "spec.support.random"
local shell = require "spec.support.shell"

local box, circle, draw, group = land.box, geodesy.circle, picture.draw, picture.group

local function set_of(...)
  return assert(pidflo.areas.new(land.collection(...)))
end

local function lines(svg, class)
  local found = {}
  for text in group(svg, class):gmatch(">([^<\n]+)</text>") do
    found[#found + 1] = text
  end
  return found
end

local function legend(svg)
  return table.concat(lines(svg, "legend"), "|", 2)
end

local WEST = land.feature("West", { box(0, 0, 1, 1) })
local EAST = land.feature("East", { box(1, 0, 2, 1) })

describe("svg.encode with areas", function()
  local halves = set_of(WEST, EAST)

  it("names each area with its probability, in the legend and on its own side", function()
    local svg = draw(circle(0.5, 1.002, 500), { areas = halves })
    local best = halves:find(circle(0.5, 1.002, 500)).probability
    assert.equal(("East: %.1f%%|West: %.1f%%"):format(best, 95 - best), legend(svg))
    local border = 320 - geodesy.gap(circle(0.5, 1), circle(0.5, 1.002)) * picture.scale_of(svg)
    for name, side in pairs { East = 1, West = -1 } do
      local x, y = picture.numbers(group(svg, "names"), 'x="#" y="#"[^>]*>' .. name)
      assert.is_true((x - border) * side > 40)
      assert.is_true(math.abs(geodesy.gap({ x = x, y = y }, { x = 320, y = 210 }) - 146) > 12)
    end
  end)

  it("puts corners where GeodSolve has them, at 180 degrees and near a pole too", function()
    local errors = {}
    for _, at in ipairs { { 47, 9 }, { -60, 179.999 }, { 52, -179.999 }, { 89.9, 30 } } do
      local corner = geodesy.direct({ { at[1], at[2], at[2] < 0 and 300 or 60, 800 } })[1]
      local lat, lon = corner[1], corner[2]
      local ring = lon < 179 and box(lon, lat, lon + 1, lat + 0.05) or box(170, lat, lon, lat + 1)
      local svg = draw(circle(at[1], at[2], 1000), { areas = set_of(land.feature("A", { ring })) })
      local reach, least = 800 * picture.scale_of(svg), math.huge
      local want = { x = 320 + reach * 0.75 ^ 0.5 * (at[2] < 0 and -1 or 1), y = 210 - reach / 2 }
      for _, point in ipairs(picture.points(group(svg, "areas"))) do
        least = math.min(least, geodesy.gap(want, point))
      end
      errors[#errors + 1] = least
    end
    geodesy.hold("corners in a picture", errors, 1)
  end)

  it("cuts an enclave out of its county, and tells two of one name apart", function()
    local hole = box(0.49, 0.49, 0.51, 0.51)
    local town = land.feature("t", { hole })
    local county = land.feature("c", { box(0, 0, 1, 1), land.reversed(hole) })
    town.properties.name, county.properties.name = "Ayle", "Ayle"
    local svg = draw({ lat = 0.5, lon = 0.5 }, { areas = set_of(county, town) })
    assert.equal("Ayle (t): 95.0%|Ayle (c): 0%", legend(svg))
    assert.matches('d="M[^"M]*ZM[^"M]*Z"', group(svg, "areas"))
  end)

  it("widens the view to the nearest areas for a location in none", function()
    local svg = draw(circle(1.2, 1.1, 30), { areas = halves })
    assert.equal("East: 0%|West: 0%|The location is in no area.", legend(svg))
  end)

  it("draws all of many areas, lists eight, and lets no two names meet", function()
    local features = {}
    for i = 0, 399 do
      local west, south = i % 20 / 10, math.floor(i / 20) / 10
      features[i + 1] = land.feature("A" .. i, { box(west, south, west + 0.1, south + 0.1) })
    end
    local set = assert(pidflo.areas.new { type = "FeatureCollection", features = features })
    local svg = draw(circle(1, 1, 120000), { areas = set })
    assert.equal(400, select(2, group(svg, "areas"):gsub("<path", "")))
    assert.matches("|Further areas: 392$", legend(svg))

    local placed = {}
    svg = draw(circle(1.01, 1.02, 14000), { areas = set })
    for x, y, text in group(svg, "names"):gmatch('x="(.-)" y="(.-)"[^>]*>(.-)<') do
      for _, other in ipairs(placed) do
        assert(math.abs(y - other.y) >= 16 or math.abs(x - other.x) > (#text + other.length) * 3.7)
      end
      placed[#placed + 1] = { x = x, y = y, length = #text }
    end
    assert.is_true(#placed > 8)
  end)

  it("says when it cannot draw the borders", function()
    local gate = { reference = { civic = { LMK = "Gate" } }, offset = { x = 1, y = 2 } }
    for cause, location in pairs {
      ["the view is too wide"] = circle(0, 0, 3e6),
      ["the reference has no position"] = { civic = { country = "NZ" }, relative = gate },
    } do
      local losses = {}
      expect.contains(legend(draw(location, { areas = halves, findings = losses })), cause)
      expect.contains(expect.finding(losses, "not-carried").message, cause)
    end
  end)

  it("names the area of an address", function()
    local feature = land.feature("Isle", { box(0, 0, 1, 1) })
    feature.properties.civic = { country = "NZ" }
    local svg = draw({ civic = { country = "NZ" } }, { areas = set_of(feature) })
    assert.matches(">Isle: by address<", svg)
  end)

  it("names the area that the whole document routes to, and draws its shape", function()
    local town = { type = "Feature", properties = { name = "Town", civic = { A3 = "Au" } } }
    local set, shape, nowhere = set_of(WEST, EAST, town), circle(0.5, 0.5, 50), circle(40, 40, 50)
    for _, address in ipairs { { A3 = "Au" }, { A3 = "Elsewhere" } } do
      local document, losses = { locations = { { civic = address }, { shape = shape } } }, {}
      local svg = draw(document, { areas = set, findings = losses })
      assert.equal("West", set:find(document).area.properties.name)
      assert.equal(draw(shape, { areas = set }), svg)
      assert.equal("locations[1]", losses[1].path)
      assert.is_nil(group(draw(document), "target"))
    end
    local by_address = { locations = { { shape = nowhere }, { civic = { A3 = "Au" } } } }
    assert.equal("Town: by address", legend(draw(by_address, { areas = set })))
  end)

  it("says when the probabilities are of a shape that is not drawn", function()
    local inside, note = circle(0.5, 0.5, 50), "of a further shape, which is not drawn"
    local gate = { civic = { LMK = "Gate" } }
    local indoors = { relative = { reference = gate, offset = { x = 1, y = 2 } } }
    local function has_note(value)
      return legend(draw(value, { areas = halves })):find(note) ~= nil
    end
    assert.is_true(has_note { shape = circle(40, 40, 50), alternates = { { shape = inside } } })
    assert.is_true(has_note { locations = { indoors, { shape = inside } } })
    assert.is_false(has_note { shape = inside, alternates = { { shape = circle(0.5, 0.5, 90) } } })
  end)

  it("draws borders on a plan", function()
    local map = { url = "https://maps.example/a", type = "image/png", offset = { 50 } }
    local fix = circle(0.5, 1, 5)
    local location = pidflo.geo.to_relative(fix, pidflo.geo.centroid(fix), { map = map })
    local svg = draw(location, { areas = halves, map = picture.png(100, 100) })
    assert.matches("M?320,%-4", group(svg, "areas"))
    expect.contains(legend(svg), "West: 47.5%")
  end)

  it("keeps a name as text, and is sound for any location", function()
    local world = land.feature("w", { box(-180, -90, 180, 90) })
    world.properties.name = '</text><a href="?">&\0\255\239\191\190'
    local set, random, pictures = set_of(world, WEST), randoms.new(8), {}
    for i = 1, 100 do
      pictures[i] = draw(generate.location(random), { areas = set })
    end
    for _, size in ipairs { 0, 1e-300, 1e5, 1e7, 1e308 } do
      pictures[#pictures + 1] = draw(circle(90, 0, size), { areas = set })
    end
    assert.equal("", picture.faults(pictures))
    expect.contains(pictures[103], "&lt;/text&gt;&lt;a href=&quot;?&quot;&gt;&amp;")
  end)

  it("raises on what is no set", function()
    assert.has_error(function() draw(circle(0, 0, 1), { areas = land.collection(WEST) }) end)
  end)

  it("is what --areas draws", function()
    local path = shell.write(os.tmpname(), json.encode(land.collection(WEST, EAST)))
    local command = shell.lua() .. " bin/pidflo convert --areas " .. path
    local result = shell.run(command .. " --to svg", "geo:0.5,1;u=90")
    local misuse = shell.run(command .. " --to xml")
    os.remove(path)
    assert.equal(draw(pidflo.geouri.decode("geo:0.5,1;u=90"), { areas = halves }), result.stdout)
    expect.contains(misuse.stderr, "--areas needs --to svg")
  end)
end)
