local pidflo = require "pidflo"

local POINT = { lat = 1, lon = 2 }
local RING = { { lat = 0, lon = 0 }, { lat = 0, lon = 0.1 }, { lat = 0.1, lon = 0 } }

describe("a near miss in a table", function()
  for i, case in ipairs {
    { 'did you mean "lon"?', { lat = 1, lng = 2 } },
    { 'did you mean "lat"?', { latitude = 1, lon = 2 } },
    { 'did you mean "lat", in a shape?', { latitude = 1 } },
    { 'did you mean "lon"?', { type = "polygon", points = { { lat = 1, long = 2 } } } },
    { 'did you mean "radius"?', { type = "circle", lat = 1, lon = 2, raduis = 3 } },
    { 'did you mean "semi_major"?', { type = "ellipse", semiMajorAxis = 3 } },
    { 'did you mean "HNO"?', { civic = { hno = "1" } } },
    { 'did you mean "A3"?', { civic = { City = "Au" } } },
    { 'did you mean "confidence"?', { shape = POINT, confidance = 90 } },
    { 'did you mean "retransmission_allowed"?', { rules = { ["retransmission-allowed"] = true } } },
    { 'did you mean type = "circle"?', { lat = 1, lon = 2, radius = 3 } },
    { 'did you mean type = "sphere"?', { type = "point", lat = 1, lon = 2, alt = 3, radius = 3 } },
    { 'did you mean type = "polygon"?', { points = RING } },
    { 'did you mean type = "prism"?', { type = "polygon", points = RING, height = 3 } },
    { 'did you mean "circle"?', { type = "Circle" } },
    { 'did you mean "ellipse"?', { type = "elipse" } },
    { 'did you mean "arcband"?', { type = "arc-band" } },
    { "it belongs in a document", { shape = POINT, entity = "pres:a@example.org" } },
    { "it belongs in a location", { lat = 1, lon = 2, method = "GPS" } },
    { "it belongs in a shape", { shape = POINT, radius = 3 } },
    { "it belongs in motion", { shape = POINT, speed = 3 } },
    { "it belongs in another type of shape", { type = "circle", radius = 1, height = 3 } },
    { false, { shape = POINT, colour = "red" } },
    { false, { civic = { HNOS = "1" } } },
    { false, { lat = 1, lon = 2, lan = 3 } },
    { false, { shape = POINT, [("x"):rep(99)] = 1 } },
    { false, { type = "blob" } },
  } do
    it(("%d gets %s"):format(i, case[1] or "no guess"), function()
      local written, message = pidflo.encode(case[2])
      assert.is_nil(written)
      assert.equal(case[1], message:match "; (.*)" or false, message)
    end)
  end
end)
