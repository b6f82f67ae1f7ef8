local bytes = require "spec.support.bytes"
local expect = require "spec.support.expect"
local generate = require "spec.support.generate"
local geodesy = require "spec.support.geodesy"
local picture = require "spec.support.picture"
local pidflo = require "pidflo"
local randoms = require "spec.support.random"
local shell = require "spec.support.shell"

local draw, group, numbers, with = picture.draw, picture.group, picture.numbers, geodesy.with
local jpeg, png, segment = picture.jpeg, picture.png, picture.segment

local MAP = { url = "https://maps.example/hall.png", type = "image/png" }
local UPRIGHT = { offset = { 100, 300 }, scale = { 10, -10 } }

local function on_map(offset, map, turn)
  local reference = { shape = { lat = 47.31, lon = 9.62 }, dynamic = { orientation = turn or 0 } }
  return {
    shape = geodesy.circle(47.31, 9.62, 500),
    relative = { reference = reference, offset = offset, map = with(MAP, map or UPRIGHT) },
  }
end

--- From a place in the picture to the pixel of the plan that lies under it; and the zoom.
local function pixel_finder(svg, width, height)
  local plan = group(svg, "plan")
  local across, down = numbers(plan, 'width="#" height="#"')
  local middle_x, middle_y = numbers(plan, "matrix%(1 0 0 1 # #%)")
  assert.near(height * across / width, down, 0.02)
  return function(x, y)
    return {
      x = ((x - middle_x) / across + 0.5) * width,
      y = ((y - middle_y) / down + 0.5) * height,
    }
  end, across / width
end

describe("svg.encode with a map", function()
  local PLAN = png(600, 400)

  it("draws each shape, its heading, North and the scale where RFC 7035 4.11.2 says", function()
    local random, errors = randoms.new(3), {}
    for round = 1, 64 do
      local shape = geodesy.offset(random, geodesy.TYPES[round % 8 + 1], random:float(2, 8))
      local across = random:float(4, 12) * random:pick { 1, -1 }
      local down = round % 3 == 0 and across or random:float(4, 12) * random:pick { 1, -1 }
      local turn, facing, heading = random:float(-400, 400), random:float(0, 360), round * 5
      local scale = round % 3 == 0 and { across } or { across, down }
      local map = { offset = { 210 }, scale = scale, orientation = turn }
      local location = on_map(shape, map, facing)
      location.dynamic = { speed = 1, heading = heading }
      local svg = draw(location, { map = PLAN })
      local pixel, zoom = pixel_finder(svg, 600, 400)
      local sin, cos = math.sin(math.rad(turn)), math.cos(math.rad(turn))
      local function mapped(x, y)
        return { x = 210 + across * (x * cos - y * sin), y = 210 + down * (x * sin + y * cos) }
      end

      local origin = pixel(numbers(group(svg, "reference"), 'd="M# #m'))
      local target = group(svg, "target")
      errors[#errors + 1] = geodesy.gap(mapped(0, 0), origin)
      local want = {}
      for i, point in ipairs(geodesy.border(shape, 360)) do
        want[i] = mapped(point.x, point.y)
      end
      local drawn = target:match('points="(.-)"')
        or ("%s,%s"):format(target:match('cx="(.-)" cy="(.-)"'))
      for _, point in ipairs(picture.points(drawn)) do
        errors[#errors + 1] = geodesy.gap_to_ring(pixel(point.x, point.y), want)
      end

      for azimuth, arrow in pairs { [0] = group(svg, "north"), [heading] = target } do
        local in_frame = math.rad(azimuth - facing)
        local way = mapped(math.sin(in_frame), math.cos(in_frame))
        local angle = math.deg((math.atan2 or math.atan)(way.x - 210, 210 - way.y))
        assert.near(0, geodesy.wrap(numbers(arrow, "rotate%(#%)") - angle), 0.02)
      end
      assert.near(math.abs(across), picture.scale_of(svg) / zoom, 0.01)
      local bars = select(2, group(svg, "scale"):gsub("<path", ""))
      assert.equal(math.abs(math.abs(down / across) - 1) > 0.01 and 2 or 1, bars)
    end
    geodesy.hold("pixels on a plan", errors, 0.05)
  end)

  it("embeds the plan byte for byte, and names no URL", function()
    for _, tail in ipairs { "", "a", "ab" } do
      local plan, losses = shell.read("examples/warehouse.png") .. tail, {}
      local svg = draw(on_map { x = 1, y = 2 }, { map = plan, findings = losses })
      assert.equal(plan, shell.run("base64 -d", svg:match('"data:image/png;base64,(.-)"')).stdout)
      assert.is_nil(svg:find("maps.example", 1, true))
      assert.same({}, losses)
    end
  end)

  it("says when the target is off the plan, or may be", function()
    local function remark(offset)
      local warning = group(draw(on_map(offset), { map = PLAN }), "warning")
      return warning and warning:match(">The target (.-)%.<")
    end
    local function disc(x, radius) return { type = "circle", x = x, y = 0, radius = radius } end
    assert.is_nil(remark(disc(20, 5)))
    assert.is_nil(remark { x = 50, y = -10 })
    for _, offset in ipairs { { x = 51, y = 0 }, { x = 0, y = 31 }, disc(-16, 5), disc(9e5, 1) } do
      assert.equal("is off the plan", remark(offset))
    end
    assert.equal("may be beyond the edge of the plan", remark(disc(48, 5)))
    assert.equal("may be beyond the edge of the plan", remark(disc(0, 300)))
    local band = { type = "arcband", x = 0, y = 0, inner_radius = 90, outer_radius = 99 }
    assert.equal("is off the plan", remark(with(band, { start_angle = 0, opening_angle = 360 })))
  end)

  it("points to a far target from above the plan, and draws nothing of it on the plan", function()
    for azimuth = 0, 330, 30 do
      -- The middle of the plan is at x 20, y 10.
      local angle = math.rad(azimuth)
      local far = on_map { x = 20 + 400 * math.sin(angle), y = 10 + 400 * math.cos(angle) }
      far.dynamic = { speed = 1, heading = 45 }
      local svg = draw(far, { map = PLAN })
      local top, height = numbers(group(svg, "warning"), 'y="#" width="[%d.]+" height="#"')
      assert.is_true(pixel_finder(svg, 600, 400)(0, top + height).y < 0)
      assert.near(0, geodesy.wrap(numbers(group(svg, "warning"), "rotate%(#%)") - azimuth), 0.02)
      assert.equal("", group(svg, "target"))
    end
    local near = draw(on_map { x = 55, y = 0 }, { map = PLAN })
    assert.is_nil(group(near, "warning"):find("rotate"))
    assert.matches("<circle", group(near, "target"))
  end)

  it("needs a location with a map", function()
    expect.failure("no-answer", pidflo.svg.encode({ lat = 1, lon = 2 }, { map = PLAN }))
    assert.has_error(function() pidflo.svg.encode({ lat = 1, lon = 2 }, { map = {} }) end)
  end)

  it("gives a sound picture or a message for any location and any numbers", function()
    local random, pictures = randoms.new(4), {}
    local function try(location)
      local svg, message = pidflo.svg.encode(location, { map = PLAN })
      assert.is_string(svg or message)
      pictures[#pictures + 1] = svg
    end
    for _ = 1, 200 do
      try(generate.location(random))
      local function size() return random:pick { 1e-300, 1e-9, 1, 1, 30, 1e7, 1e15, 1e308 } end
      local offset = { type = "circle", x = size(), y = -size(), radius = size() }
      local map = { offset = { size() }, scale = { size(), -size() }, orientation = size() }
      try(on_map(offset, map))
    end
    assert.is_true(#pictures > 40)
    assert.equal("", picture.faults(pictures))
  end)
end)

describe("the image of a plan", function()
  local function size_of(image)
    -- At one pixel to the metre, the scale bar measures the plan.
    local svg = draw(on_map({ x = 0, y = 0 }, {}), { map = image })
    local across, down = numbers(group(svg, "plan"), 'width="#" height="#"')
    return across / picture.scale_of(svg), down / picture.scale_of(svg), svg
  end

  local function assert_size(width, height, image)
    local across, down = size_of(image)
    local slack = math.max(width, height) / 2000
    assert.near(width, across, slack)
    assert.near(height, down, slack)
  end

  local function refusal(image, code)
    local location = on_map { x = 0, y = 0 }
    return expect.failure(code or "malformed", pidflo.svg.encode(location, { map = image }))
  end

  local function tiff(orientation)
    return "MM\0*\0\0\0\8\0\1\1\18\0\3\0\0\0\1" .. bytes.of(0, orientation) .. ("\0"):rep(6)
  end

  it("has the size that a PNG's header says", function()
    for _, size in ipairs { { 1, 1 }, { 3000, 20 }, { 7, 900 }, { 2 ^ 31 - 1, 2 ^ 30 } } do
      assert_size(size[1], size[2], png(size[1], size[2]))
    end
    assert_size(1300, 980, shell.read("examples/warehouse.png"))
  end)

  it("has the size of a JPEG's own frame, not of its thumbnail or tables", function()
    local thumbnail = segment(0xE1, "Exif\0\0" .. tiff(1) .. jpeg(16, 16))
    for _, frame in ipairs { 0xC0, 0xC1, 0xC2, 0xC9 } do
      local before = thumbnail .. segment(0xC4, ("\9"):rep(20)) .. "\255\255"
      assert_size(65535, 480, jpeg(65535, 480, frame, before))
    end
    assert.matches("data:image/jpeg;", select(3, size_of(jpeg(4, 3))))
  end)

  it("is turned as its Exif data says, once", function()
    local little = "II*\0\8\0\0\0\1\0\18\1\3\0\1\0\0\0\6\0\0\0\0\0\0\0"
    for image, plain in pairs {
      [jpeg(40, 30, nil, segment(0xE1, "Exif\0\0" .. tiff(6)))] = jpeg(40, 30),
      [jpeg(40, 30, nil, segment(0xE1, "Exif\0\0" .. little))] = jpeg(40, 30),
      [png(40, 30, picture.chunk("eXIf", tiff(6)))] = png(40, 30),
    } do
      local across, down, svg = size_of(image)
      assert.same({ 40, 30 }, { math.floor(across + 0.5), math.floor(down + 0.5) })
      -- A quarter turn clockwise, so the stored width fills the height of the view.
      assert.equal(352, numbers(svg, 'width="#" height="#" transform="matrix%(0 1 %-1 0 '))
      assert.equal(plain, shell.run("base64 -d", svg:match(';base64,(.-)"')).stdout)
    end
  end)

  it("is refused if it is of another kind", function()
    for _, other in ipairs { "", "GIF89a\1\0\1\0", "<svg/>", "%PDF-1.7", "plan.png", MAP.url } do
      expect.contains(refusal(other), "a PNG or a JPEG")
    end
  end)

  it("is refused if it is cut short, damaged, without a size or too large", function()
    for _, image in ipairs { png(9, 9), jpeg(9, 9, 0xC2, segment(0xE0, "JFIF\0")) } do
      for length = 1, #image - 1 do
        refusal(image:sub(1, length))
      end
    end
    for _, image in ipairs { png(0, 9), png(9, 0), jpeg(0, 9), jpeg(9, 0), png(2 ^ 31, 9) } do
      expect.contains(refusal(image), "width or height")
    end
    expect.contains(refusal((png(9, 9):gsub("\9", "\8", 1))), "checksum")
    expect.contains(refusal(jpeg(9, 9, 0xC4)), "no frame header")
    expect.contains(refusal(jpeg(9, 9, nil, "\255\224\0\0")), "too short")
    refusal(png(9, 9) .. ("\0"):rep(16 * 1024 * 1024), "limit")
  end)

  it("never raises, however it is changed", function()
    local random, location = randoms.new(5), on_map { x = 0, y = 0 }
    local images = { png(9, 9, picture.chunk("eXIf", tiff(3))), jpeg(9, 9, nil,
      segment(0xE1, "Exif\0\0" .. tiff(8))) }
    for round = 1, 1000 do
      local image = bytes.mutate(random, images[round % 2 + 1])
      local svg, message = pidflo.svg.encode(location, { map = image })
      assert.is_string(svg or message)
    end
  end)
end)

describe("pidflo convert --map", function()
  it("says what is wrong with the flag or the file", function()
    for arguments, want in pairs {
      ["--to xml --map examples/warehouse.png"] = { 2, "--map needs --to svg" },
      ["--to svg --map examples/none.png"] = { 2, "examples/none.png" },
      ["--to svg --map examples/warehouse.svg"] = { 1, "a PNG or a JPEG" },
    } do
      local command = shell.lua() .. " bin/pidflo convert examples/indoor.xml "
      local result = shell.run(command .. arguments)
      assert.same({ want[1], "" }, { result.status, result.stdout })
      expect.contains(result.stderr, want[2])
    end
  end)
end)
