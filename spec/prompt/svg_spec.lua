local generate = require "spec.support.generate"
local picture = require "spec.support.picture"
local pidflo = require "pidflo"
local random = require "spec.support.random"
local shell = require "spec.support.shell"

local draw, group, numbers, scale_of =
  picture.draw, picture.group, picture.numbers, picture.scale_of

local function in_hall(offset, dynamic)
  return {
    relative = { reference = { civic = { LMK = "Gate 2" }, dynamic = dynamic }, offset = offset },
  }
end

describe("pidflo.svg.encode", function()
  local indoor = assert(pidflo.load("examples/indoor.xml"))

  it("draws shapes to the scale of its bar", function()
    for _, radius in ipairs { 0.4, 30, 7000 } do
      local svg = draw { type = "circle", lat = 70, lon = 179.99, radius = radius }
      assert.near(radius, numbers(group(svg, "target"), 'rx="#"') / scale_of(svg), radius / 1000)
    end
  end)

  it("puts the resolved offset where it is, with North up", function()
    local svg = draw(indoor)
    local from_x, from_y = numbers(group(svg, "reference"), 'd="M# #m')
    local to_x, to_y, turn = numbers(group(svg, "target"), "translate%(# #%) rotate%(#%)")
    local sin, cos = math.sin(math.rad(20)), math.cos(math.rad(20))
    assert.near(28 * cos + 17 * sin, (to_x - from_x) / scale_of(svg), 0.02)
    assert.near(17 * cos - 28 * sin, (from_y - to_y) / scale_of(svg), 0.02)
    assert.near(110, turn, 0.01)
    assert.equal(0, numbers(group(svg, "north"), "rotate%(#%)"))
    assert.matches("<ellipse", group(svg, "baseline"))
    assert.matches("rotate(20)", group(svg, "target"), 1, true)
    assert.matches("RD=Lanternfish", group(svg, "legend"))
  end)

  it("draws a civic reference in its own frame, and turns North", function()
    local svg = draw(in_hall({ x = 10, y = 0 }, { orientation = 90 }))
    local from_x, from_y = numbers(group(svg, "reference"), 'd="M# #m')
    local to_x, to_y = numbers(group(svg, "target"), 'cx="#" cy="#"')
    assert.near(10, (to_x - from_x) / scale_of(svg), 0.01)
    assert.equal(from_y, to_y)
    assert.equal(270, numbers(group(svg, "north"), "rotate%(#%)"))
  end)

  it("puts no dot in the hole of a band", function()
    local svg = draw {
      type = "arcband",
      lat = 1,
      lon = 2,
      inner_radius = 50,
      outer_radius = 60,
      start_angle = 0,
      opening_angle = 360,
    }
    assert.is_nil(group(svg, "target"):find("<circle"))
  end)

  it("shows an address without a map", function()
    local svg = draw { civic = { A3 = "Eastmere" } }
    assert.matches("A3=Eastmere", svg)
    assert.is_nil(group(svg, "scale"))
  end)

  it("keeps text as text, and bounds its length", function()
    local svg = draw { civic = { NAM = '</text><script>"?&\194\155', LOC = ("\195\169"):rep(50) } }
    assert.matches("&lt;/text&gt;&lt;script&gt;&quot;?&amp;\\u{9B}", svg, 1, true)
    assert.is_true(#draw { civic = { LOC = ("x"):rep(100000) } } < 2000)
  end)

  it("reports what it does not show", function()
    local location, losses = in_hall { x = 1, y = 2 }, {}
    location.shape, location.civic = { lat = 1, lon = 2 }, { country = "NZ" }
    location.rules = { note_well = "private" }
    assert.matches(
      "(not drawn)",
      draw({ locations = { location, location } }, { findings = losses }),
      1,
      true
    )
    assert.same(
      { "locations[2]", "locations[1].rules", "locations[1]" },
      { losses[1].path, losses[2].path, losses[3].path }
    )
    assert.is_nil((pidflo.svg.encode(location, { strict = true })))
  end)

  it("reports what it does not show of a reference and of the envelope", function()
    local location, losses = in_hall { x = 1, y = 2 }, {}
    location.civic = { country = "NZ" }
    location.relative.reference.alternates = { { civic = { LMK = "Tor 2", lang = "de" } } }
    location.relative.reference.extensions = { { xml = '<badge xmlns="urn:example:hall"/>' } }
    draw({ locations = { location }, routing_allowed = false }, { findings = losses })
    for i, loss in ipairs(losses) do
      losses[i] = loss.path
    end
    local reference = "locations[1].relative.reference."
    assert.same({ reference .. "alternates", reference .. "extensions", "routing_allowed" }, losses)
  end)

  it("names the distribution, whose position it is, and a ring's datum", function()
    local points = { { lat = 40, lon = -90 }, { lat = 40, lon = -89.9 }, { lat = 40.1, lon = -90 } }
    local ring = { type = "polygon", points = points, datum = "NAD83" }
    local svg = draw { shape = ring, confidence = 68, pdf = "normal", what = "server" }
    for _, words in ipairs { ", NAD83<", ">Distribution: normal<", ">Position of: server<" } do
      assert.matches(words, group(svg, "legend"))
    end
  end)

  it("does not pass the centroid of a band off as its apex", function()
    local band = { type = "arcband", x = 0, y = 0, inner_radius = 90, outer_radius = 99 }
    band.start_angle, band.opening_angle = 80, 20
    local svg = draw { relative = { reference = { shape = { lat = 0, lon = 0 } }, offset = band } }
    assert.matches("its centroid is 0\194\176, 0.00084", svg)
  end)

  it("refuses what any encoder refuses", function()
    assert.matches("raduis", select(2, pidflo.svg.encode { lat = 1, lon = 2, raduis = 3 }))
    assert.matches("no location", select(2, pidflo.svg.encode { locations = {} }))
    assert.has_error(function()
      pidflo.svg.encode(indoor, { width = 1 })
    end)
  end)

  it("writes well-formed XML with finite numbers for any location", function()
    local source, pictures = random.new(6), {}
    for i = 1, 200 do
      pictures[i] = draw(generate.location(source))
    end
    for _, size in ipairs { 0, 1e-300, 1e7, 1e308 } do
      pictures[#pictures + 1] = draw { type = "circle", lat = 90, lon = 0, radius = size }
      pictures[#pictures + 1] =
        draw(in_hall { type = "circle", x = size, y = -size, radius = size })
    end
    assert.equal("", picture.faults(pictures))
  end)

  it("is what the command writes, and what the README shows", function()
    local command = shell.lua() .. " bin/pidflo convert --to svg examples/indoor.xml"
    assert.equal(draw(indoor), shell.run(command).stdout)
    local on_plan = shell.run(command .. " --map examples/warehouse.png").stdout
    assert.equal(draw(indoor, { map = shell.read("examples/warehouse.png") }), on_plan)
    assert.equal(shell.read("docs/indoor.svg"), on_plan)
  end)
end)
