local gateway = require "spec.support.gateway"
local json = require "dkjson"
local land = require "spec.support.land"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"

local XML = "Content-Type: application/pidf+xml"
local INDOOR = shell.read("examples/indoor.xml")

local function circle_at(lat, lon, more)
  local location = more or {}
  location.shape = { type = "circle", lat = lat, lon = lon, radius = 30 }
  return assert(pidflo.encode(location))
end

describe("the example gateway in nginx", function()
  local server

  setup(function()
    server = gateway.start()
  end)
  teardown(function()
    server:stop()
  end)

  local function post(path, body, headers)
    local reply = server:post(path, body, headers)
    reply.json = reply.type:find("json", 1, true) and json.decode(reply.body)
    return reply
  end

  local function convert(accept, body)
    return post("/convert", body or INDOOR, { XML, "Accept: " .. accept })
  end

  describe("/convert", function()
    it("gives the tables as JSON by default", function()
      local reply = convert("*/*")
      assert.same({ 200, "application/json" }, { reply.status, reply.type })
      assert.same(pidflo.decode(INDOOR), reply.json)
    end)

    it("gives GeoJSON, SVG and DHCP options", function()
      local document = pidflo.decode(INDOOR)
      assert.same(
        document.locations,
        pidflo.geojson.decode(convert("application/geo+json").json).locations
      )
      assert.equal(pidflo.svg.encode(document), convert("image/*").body)
      assert.equal(pidflo.dhcp.encode(document), convert("application/octet-stream").body)
    end)

    it("repairs PIDF-LO", function()
      local sloppy = INDOOR:gsub("urn:ogc:def:crs:EPSG::4326", "epsg:4326")
      assert.is_false(pidflo.validate(sloppy))
      assert.equal(
        pidflo.encode(pidflo.decode(INDOOR)),
        convert("application/pidf+xml", sloppy).body
      )
    end)

    it("weighs the types in Accept", function()
      assert.equal("image/svg+xml", convert("application/json;q=0.2, image/svg+xml;q=0.9").type)
      assert.equal("application/geo+json", convert("application/json;q=0, */*").type)
      assert.equal(406, convert("text/html").status)
    end)

    it("answers 422 when the format cannot hold the location", function()
      local reply =
        convert("application/octet-stream", pidflo.encode { civic = { A3 = "Eastmere" } })
      assert.equal(422, reply.status)
      assert.matches("country", reply.json.error)
    end)
  end)

  describe("/validate", function()
    it("accepts a valid document", function()
      assert.same({ valid = true }, post("/validate", INDOOR).json)
    end)

    it("answers 400 with the findings", function()
      local reply = post("/validate", (INDOOR:gsub(">40<", ">-40<")))
      assert.equal(400, reply.status)
      assert.same({ "range", 18 }, { reply.json.findings[1].code, reply.json.findings[1].line })
    end)
  end)

  describe("/route", function()
    it("picks the likelier side of a border", function()
      local west, east =
        post("/route", circle_at(-41.27, 173.2837)), post("/route", circle_at(-41.27, 173.2839))
      assert.same({ "Port Halcyon West", "Port Halcyon East" }, { west.json.area, east.json.area })
      assert.near(64.1, west.json.probability, 0.2)
    end)

    it("uses the offset, and every polygon of an area", function()
      assert.same({ area = "Port Halcyon East", probability = 95 }, post("/route", INDOOR).json)
      assert.equal("Port Halcyon East", post("/route", circle_at(-41.235, 173.36)).json.area)
    end)

    it("leaves an enclave out of the area around it", function()
      assert.equal("Halcyon Airfield", post("/route", circle_at(-41.285, 173.255)).json.area)
    end)

    it("routes a location whose confidence is unknown", function()
      assert.equal(
        200,
        post("/route", circle_at(-41.27, 173.26, { confidence = "unknown" })).status
      )
    end)

    it("says when it cannot route", function()
      assert.equal(404, post("/route", circle_at(10, 10)).status)
      assert.equal(422, post("/route", pidflo.encode { civic = { country = "NZ" } }).status)
    end)

    it("refuses an expired location", function()
      local expired = circle_at(-41.27, 173.26, { timestamp = os.time() - 25 * 3600 })
      assert.same({ 403, 403 }, { post("/route", expired).status, convert("*/*", expired).status })
      assert.equal(200, post("/route", circle_at(-41.27, 173.26, { timestamp = os.time() })).status)
    end)
  end)

  describe("pidflo.resty.read", function()
    local CHUNKED = { XML, "Transfer-Encoding: chunked" }

    it("reads a multipart body", function()
      local message = assert(pidflo.sip.encode(pidflo.decode(INDOOR), {
        parts = { { content_type = "application/sdp", body = "v=0\r\n" } },
      }))
      local reply =
        post("/route", message.body, { "Content-Type: " .. message.headers["Content-Type"] })
      assert.equal("Port Halcyon East", reply.json.area)
    end)

    it("reads a body that nginx has spooled to a file", function()
      local long = INDOOR .. (" "):rep(200 * 1024)
      assert.same(
        { 200, 200 },
        { post("/route", long).status, post("/route", long, CHUNKED).status }
      )
    end)

    it("refuses a body over max_size, declared or chunked", function()
      local long = INDOOR .. (" "):rep(300 * 1024)
      for _, reply in ipairs { post("/route", long), post("/route", long, CHUNKED) } do
        assert.equal(413, reply.status)
        assert.matches("the body is over the limit of 262144 bytes", reply.json.error)
      end
      assert.equal(413, post("/route", (" "):rep(2 * 1024 * 1024)).status)
    end)

    it("refuses other types and codings", function()
      assert.equal(415, post("/route", INDOOR, { "Content-Type: image/png" }).status)
      assert.equal(415, post("/route", INDOOR, { XML, "Content-Encoding: gzip" }).status)
    end)

    it("refuses an empty or a cut body", function()
      assert.same(
        { 400, 400 },
        { post("/route", "").status, post("/route", INDOOR:sub(1, 900)).status }
      )
    end)
  end)

  it("takes only POST", function()
    local command = "curl -s --noproxy '*' -o /dev/null -w '%{http_code}' " .. server:url("/route")
    assert.equal("405", shell.run(command).stdout)
  end)

  it("has no 5xx and flat memory under a load of good and bad bodies", function()
    server:load(5, "mixed")
    local before = server:worker_memory()
    local _, statuses, output = server:load(10, "mixed")
    assert.is_true(statuses[200] > 0 and statuses[400] > 0 and statuses[415] > 0)
    for status in pairs(statuses) do
      assert.is_true(status < 500, output)
    end
    local after = server:worker_memory()
    assert.equal(2, #after)
    -- One worker may have had all the connections at first. Either may grow to what it has then.
    assert.is_true(math.max(after[1], after[2]) < math.max(before[1], before[2]) + 8 * 1024)
  end)

  it("logs no position", function()
    post("/route?lat=-41.2712", INDOOR)
    post("/route", (INDOOR:gsub("173.2839", "999.2839")))
    shell.run("sleep 1.2")
    local logs = shell.read(server.folder .. "/access.log") .. shell.read(server.log)
    assert.matches("POST /route 200", logs)
    assert.is_nil(logs:find("41.27", 1, true) or logs:find(".2839", 1, true))
  end)
end)

describe("the example gateway with areas of one's own", function()
  local directory, path, server

  local function write_areas(...)
    shell.write(path, json.encode(land.collection(...)))
  end

  local function square(name, west)
    return land.feature(name, { land.box(west, 0, west + 1, 1) })
  end

  local function route(body)
    local reply = server:post("/route", body)
    return reply.status == 200 and json.decode(reply.body) or reply.status
  end

  before_each(function()
    directory = shell.make_directory()
    path, server = directory .. "/areas.geojson", nil
  end)
  after_each(function()
    if server then server:stop() end
    shell.remove_directory(directory)
  end)

  it("names areas as the command does, and routes an address", function()
    local capitals, by_id, bare = square("a", 0), square("b", 1), square(nil, 2)
    capitals.properties, by_id.properties = { NAME = "Westmere", civic = { country = "NZ" } }, nil
    local nena, numbered = square("d", 3), square("e", 4)
    nena.properties, numbered.properties = { DsplayName = "Harbour", name = " " }, { Name = 12 }
    write_areas(capitals, by_id, bare, nena, numbered)
    server = gateway.start(path)
    for i, name in ipairs { "Westmere", "b", "feature 3", "Harbour", "12" } do
      assert.same({ area = name, probability = 95 }, route(circle_at(0.5, i - 0.5)))
    end
    assert.same({ area = "Westmere" }, route(pidflo.encode { civic = { country = "NZ" } }))
    assert.equal(404, route(pidflo.encode { civic = { country = "AU" } }))
    assert.equal(422, route(pidflo.encode { dynamic = { speed = 1 } }))
    assert.equal(422,
      route(pidflo.encode { type = "circle", lat = 0.5, lon = 0.5, radius = 1.5e7 }))
  end)

  it("takes new borders on a reload, and keeps the old ones if the file is broken", function()
    write_areas(square("Old", 0))
    server = gateway.start(path)
    local function assert_refused(cause)
      local reloaded, logged = server:reload()
      assert.is_false(reloaded)
      assert.matches(cause, logged)
      assert.equal("Old", route(circle_at(0.5, 0.5)).area)
    end
    shell.write(path, '{"type":"FeatureColl')
    assert_refused("areas.geojson: .*malformed JSON")
    write_areas(square("New", 0), square("Astray", 400))
    assert_refused("Astray")
    os.remove(path)
    assert_refused("areas.geojson")

    write_areas(square("New", 0))
    assert.is_true(server:reload())
    assert.equal("New", route(circle_at(0.5, 0.5)).area)
  end)

  it("shares the set between its workers, under load too", function()
    -- 430,000 vertices, whose coordinates alone take 6.5 MiB.
    write_areas((table.unpack or unpack)(land.tiling(1, 170, -44, 176, -38, 6, 3600).features))
    server = gateway.start(path)
    local _, statuses = server:load(3, "/route")
    assert.is_true(statuses[200] > 1000)
    local private = server:worker_memory("Private_Dirty")
    assert.equal(2, #private)
    assert.is_true(math.max(private[1], private[2]) < 5 * 1024, table.concat(private, " "))
  end)
end)
