-- Locations inside elements that should not be around them.
local expect = require "spec.support.expect"
local pidflo = require "pidflo"
local repairs = require "spec.support.repairs"
local xml = require "spec.support.xml"

local element, presence, tuple = xml.element, xml.presence, xml.tuple
local GEOPRIV, CLEAN = xml.geopriv(xml.circle()), xml.document(xml.circle())
local INFO = element("gp:location-info", xml.circle())

describe("an invented wrapper", function()
  for name, deviant in pairs {
    ["a geopriv"] = presence(tuple(element("gp:where", GEOPRIV))),
    ["a geopriv, in the parent's namespace"] = presence(tuple(element("where", GEOPRIV))),
    ["a geopriv, named as in GML"] = presence(tuple(element("gp:location", GEOPRIV))),
    ["a geopriv, twice"] = presence(tuple(element("dm:a", element("gp:b", GEOPRIV)))),
    ["a tuple"] = presence(element("tuples", tuple(GEOPRIV))),
    ["a status"] = presence(element('tuple id="t1"', element("gp:a", element("status", GEOPRIV)))),
    ["the parts of a geopriv"] =
      presence(tuple(element("gp:geopriv", element("gp:a", INFO, "<gp:usage-rules/>")))),
  } do
    it("is passed over around " .. name, function()
      repairs.check(CLEAN, deviant, "element-misplaced")
    end)
  end

  it("is invalid only where the schemas refuse it", function()
    assert.is_true((pidflo.validate(presence(tuple(element("gp:where", GEOPRIV))))))
    local message = expect.failure("element-unexpected",
      pidflo.validate(presence(tuple(element("where", GEOPRIV)))))
    expect.contains(message, "<where> is not allowed here, and is left out")
    expect.failure("element-misplaced", pidflo.validate(presence(tuple(
      element("gp:geopriv", element("dm:a", INFO), "<gp:usage-rules/>")))))
  end)

  it("keeps what follows the location, and reports what came before", function()
    local after = element("gp:method", "GPS") .. "<v:after/>"
    local document =
      assert(pidflo.decode(presence(tuple(element("gp:a", "<v:before/>", GEOPRIV, after)))))
    local location = document.locations[1]
    assert.same({ "GPS", 1 }, { location.method, #location.extensions })
    expect.contains(location.extensions[1].xml, "<v:after")
    expect.contains(expect.finding(document.findings, "value-dropped").message, "before geopriv")
  end)

  for _, content in ipairs {
    element("v:history", GEOPRIV), element("gp:a", element("v:history", GEOPRIV)),
    element('r:place xmlns:r="urn:ietf:params:xml:ns:pidf:rpid"', GEOPRIV),
    element("gp:tower", xml.point()),
  } do
    it("is not seen in the extension " .. content:sub(1, 20), function()
      local document = assert(pidflo.decode(presence(tuple(GEOPRIV .. content))))
      assert.same({ 1, 1 }, { #document.locations, #document.locations[1].extensions })
      assert.is_nil(document.locations[1].alternates)
    end)
  end
end)

describe("someone else's XML", function()
  local function soap(...)
    return xml.declare(element('s:Envelope xmlns:s="urn:example:soap" s:id="1"',
      "<s:Header>text<Status>ok</Status><device/></s:Header>",
      element("s:Body", element("v:answer", ...))))
  end
  local URIS = element("held:locationResponse", element(
    ('held:locationUriSet expires="%s"'):format(xml.TIME),
    element("held:locationURI", "https://lis.example.org/7")))
  local ERROR = '<held:error code="timeout"/>'

  for _, inner in ipairs {
    CLEAN, GEOPRIV, INFO, URIS, element("held:locationResponse", CLEAN),
    element("rcs:rcsenvelope", element('rcs:rcspushlocation id="a"', GEOPRIV)),
  } do
    it("gives the " .. inner:match "[%w:-]+" .. " in it, with an error", function()
      local document = assert(pidflo.decode(soap(inner)))
      local alone = assert(pidflo.decode(inner == CLEAN and inner or xml.declare(inner)))
      assert.same(expect.values(alone), expect.values(document))
      assert.same({ "error root" }, expect.codes(document.findings))
      expect.failure("root", pidflo.validate(soap(inner)))
      expect.failure("root", pidflo.decode(soap(inner), { strict = true }))
    end)
  end

  it("keeps the owner of a location", function()
    local location = assert(pidflo.decode(soap(element('dm:person id="p"', GEOPRIV)))):select()
    assert.same({ "person", "p" }, { location.owner, location.id })
  end)

  it("keeps several documents apart, also in a body", function()
    local second = xml.replace(xml.document(xml.point "1 2"), "ines", "omar")
    local text = soap(presence(), CLEAN, element("v:more", second))
    for _, document in ipairs {
      assert(pidflo.decode(text)),
      (assert(pidflo.mime.decode(text, { content_type = "application/pidf+xml" }))),
    } do
      assert.same({ xml.ENTITY, 1, 1 }, { document.entity, #document.locations, #document.others })
      assert.equal("pres:omar@example.org", document.others[1].entity)
      assert.equal(48.25, document:select().shape.lat)
    end
    expect.failure("limit", pidflo.decode(soap(INFO:rep(1025))))
  end)

  it("fails for a HELD error, unless a location is there too", function()
    expect.contains(expect.failure("held-error", pidflo.decode(soap(ERROR))), "timeout")
    local document = assert(pidflo.decode(soap(ERROR, CLEAN)))
    assert.same({ "error root", "error held-error" }, expect.codes(document.findings))
  end)

  it("fails for what is wrong with its location", function()
    expect.failure("range", pidflo.decode(soap(xml.document(xml.point "91 2"))))
    expect.failure("malformed", pidflo.decode(soap(CLEAN):sub(1, -90)))
  end)

  it("fails for its root alone when it has no location", function()
    for _, text in ipairs {
      soap(), soap(presence()), soap(xml.point(), xml.civic()), "<html><p></html>",
      soap(element('findService xmlns="urn:ietf:params:xml:ns:lost1"', GEOPRIV)),
    } do
      assert.same({ "error root" }, expect.codes(select(3, pidflo.decode(text))))
    end
  end)

  it("is read from a file", function()
    local path = os.tmpname()
    local file = assert(io.open(path, "wb"))
    file:write(soap(CLEAN))
    file:close()
    local document = pidflo.load(path)
    os.remove(path)
    assert.equal(30, document:select().shape.radius)
  end)
end)
