local expect = require "spec.support.expect"
local gad = require "spec.support.gad"
local pidflo = require "pidflo"
local random = require "spec.support.random"

local decode, encode, pack, sample = pidflo.gad.decode, pidflo.gad.encode, gad.pack, gad.sample

local function confidence_of(type, code, vertical_code)
  local document = decode(pack(sample(type, { confidence = code,
    vertical_confidence = vertical_code })))
  return document:select().confidence, document
end

--- The last byte that is written, and the paths of the losses.
local function written(type, confidence, options)
  local location = { shape = gad.shape(sample(type)), confidence = confidence }
  local result, paths = gad.losses(encode, location, options)
  return { result:byte(-1), paths }
end

describe("the confidence of a 3GPP shape", function()
  it("is read in percent, with 0 as unknown and 100 as 99.9", function()
    for _, type in ipairs { 3, 9, 10, 11 } do
      for code, percent in pairs { [0] = "unknown", [1] = 1, [68] = 68, [99] = 99, [100] = 99.9 } do
        assert.equal(percent, (confidence_of(type, code)))
      end
    end
  end)

  it("is unknown for a code over 100, with a warning", function()
    local confidence, document = confidence_of(3, 101)
    assert.same({ "unknown", { "warning reserved" } },
      { confidence, expect.codes(document.findings) })
  end)

  it("is unknown for a circle and a polygon, and absent for a point", function()
    assert.equal("unknown", (confidence_of(1)))
    assert.equal("unknown", (confidence_of(5)))
    assert.is_nil((confidence_of(0)))
    assert.is_nil((confidence_of(8)))
  end)

  it("is written as it is, and as 95 if there is none", function()
    assert.same({ 95, {} }, written(3, nil))
    assert.same({ 68, {} }, written(3, 68))
    assert.same({ 0, {} }, written(3, "unknown"))
    assert.same({ 100, {} }, written(3, 99.9))
  end)

  it("loses its fraction, downwards", function()
    for percent, code in pairs { [67.9] = 67, [99.5] = 99, [99.99] = 99, [0.5] = 0 } do
      assert.same({ code, { "confidence" } }, written(3, percent))
    end
  end)

  it("is lost with a circle or a polygon, but not with a fine circle", function()
    assert.same({ "confidence" }, written(1, 68)[2])
    assert.same({ "confidence" }, written(5, 68)[2])
    assert.same({}, written(1, "unknown")[2])
    local circle = gad.shape(sample(0))
    circle.type, circle.radius = "circle", 9
    assert.equal(68, gad.rewritten({ shape = circle, confidence = 68 }, { fine = true }).confidence)
  end)
end)

describe("the two confidences of type 12", function()
  it("give one that is below their product, and are written back, for every pair", function()
    for horizontal = 1, 100 do
      local last = 0
      for vertical = 1, 100 do
        local confidence, document = confidence_of(12, horizontal, vertical)
        assert(confidence > last and confidence < horizontal * vertical / 100)
        local bytes = assert(encode(document, { fine = true, strict = true }))
        assert(bytes:byte(16) == horizontal and bytes:byte(18) == vertical)
        last = confidence
      end
    end
  end)

  it("give the share of normal errors that fall in the ellipsoid", function()
    local rng, flat, upright = random.new(12), {}, {}
    local function normal()
      return math.sqrt(-2 * math.log(1 - rng:float())) * math.cos(2 * math.pi * rng:float())
    end
    for i = 1, 40000 do
      flat[i], upright[i] = normal() ^ 2 + normal() ^ 2, normal() ^ 2
    end
    local function quantile(squares, percent)
      local sorted = {}
      for i, square in ipairs(squares) do
        sorted[i] = square
      end
      table.sort(sorted)
      return sorted[#sorted / 100 * percent]
    end
    for _, codes in ipairs { { 68, 68 }, { 68, 95 }, { 95, 39 }, { 95, 95 } } do
      local outline, height, inside = quantile(flat, codes[1]), quantile(upright, codes[2]), 0
      for i = 1, #flat do
        if flat[i] / outline + upright[i] / height <= 1 then inside = inside + 1 end
      end
      assert.near(100 * inside / #flat, confidence_of(12, codes[1], codes[2]), 0.6)
    end
  end)

  it("give none if either says nothing, with a warning for the other", function()
    for _, codes in ipairs { { 0, 95, 17 }, { 95, 0, 15 } } do
      local confidence, document = confidence_of(12, codes[1], codes[2])
      assert.equal("unknown", confidence)
      assert.equal(codes[3], expect.finding(document.findings, "value-dropped").offset)
    end
    assert.is_nil(select(2, confidence_of(12, 0, 0)).findings)
  end)

  it("are both the confidence of any other ellipsoid, which is a loss", function()
    for _, confidence in ipairs { 90, 90.5 } do
      local location = { shape = gad.shape(sample(12)), confidence = confidence }
      local bytes, paths = gad.losses(encode, location, { fine = true })
      assert.same({ 90, 90, { "confidence" } }, { bytes:byte(16), bytes:byte(18), paths })
    end
    assert.same({ 0, {} }, written(12, "unknown", { fine = true }))
  end)
end)
