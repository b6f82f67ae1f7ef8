local gateway = require "spec.support.gateway"
local json = require "dkjson"
local land = require "spec.support.land"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"
local town = require "spec.support.lost_server"

local LOST = "Content-Type: application/lost+xml"
local EAST = town.find(town.point "-41.2731 173.3017")

describe("/lost of the example gateway", function()
  local server, directory

  local function ask(body, headers)
    local reply = server:post("/lost", body, headers or { LOST })
    assert.same({ 200, "application/lost+xml" }, { reply.status, reply.type })
    return assert(pidflo.lost.decode(reply.body, { strict = true }))
  end

  local function refusal(body, headers)
    return ask(body, headers).errors[1].type
  end

  local function write_areas(features)
    local collection = { type = "FeatureCollection", features = features }
    return shell.write(directory .. "/areas.geojson", json.encode(collection))
  end

  before_each(function()
    server, directory = nil, shell.make_directory()
  end)
  after_each(function()
    if server then server:stop() end
    shell.remove_directory(directory)
  end)

  it("finds a service, and gives its boundary on any worker", function()
    server = gateway.start()
    local mapping = ask(EAST).mappings[1]
    assert.same({ "Port Halcyon East", "sip:east@psap.example.org" },
      { mapping.names[1].text, mapping.uris[1] })
    for _ = 1, 6 do
      local key = ('key="%s"'):format(mapping.boundary_reference.key)
      local boundary = ask(town.request("getServiceBoundary", key, "")).boundary
      assert.equal(2, #boundary.geometry.coordinates)
    end
  end)

  it("sends errors under 200, lets nothing be cached, and logs no position", function()
    server = gateway.start()
    assert.equal("notFound", refusal(town.find(town.point "-12.2731 173.3017")))
    assert.equal("locationInvalid", refusal(town.find(town.point "-91.2731 173.3017")))
    assert.equal("badRequest", refusal(""))
    assert.equal("badRequest", refusal(EAST:sub(1, -40)))
    assert.equal("badRequest", refusal(EAST .. (" "):rep(300 * 1024)))
    assert.equal("badRequest", refusal(EAST, { LOST, "Content-Encoding: gzip\255" }))
    local function head(options)
      local command = ("curl -si --noproxy '*' %s '%s'"):format(options, server:url("/lost?2731"))
      return shell.run(command, EAST).stdout:match("^(.-\r\n)\r\n")
    end
    assert.matches("^HTTP/1.1 200.*\nCache%-Control: no%-store", head "--data-binary @-")
    assert.matches("^HTTP/1.1 405.*\nAllow: POST", head "")
    assert.is_true(server:reload()) -- The old workers flush their log.
    local logs = shell.read(server.folder .. "/access.log") .. shell.read(server.log)
    assert.matches("POST /lost 200", logs)
    assert.is_nil(logs:find("%.2731") or logs:find("?2731", 1, true) or logs:find("173%.3017"))
  end)

  it("needs a URI in every area, or in none", function()
    local bare = town.area({ uri = "", ServiceURI = json.null }, { land.box(0, 0, 1, 1) })
    local routed = town.features()
    server = gateway.start(write_areas { bare })
    assert.equal("internalError", refusal(EAST))
    write_areas { routed }
    assert.is_true(server:reload())
    write_areas { routed, bare }
    local reloaded, logged = server:reload()
    assert.is_false(reloaded)
    assert.matches("features%[2%]%.uris", logged)
    assert.equal("West", ask(town.find(town.point "0.2 0.2")).mappings[1].names[1].text)
  end)

  it("shares the written boundaries between its workers", function()
    -- 430,000 vertices, which take 15 MiB as XML. Each area is asked for by value.
    local features, requests = land.tiling(1, 0, 0, 12, 12, 12, 800).features, {}
    for i, feature in ipairs(features) do
      local column, row = feature.id:match("(%d+)/(%d+)")
      feature.properties.uri = "sip:desk@example.org"
      requests[i] = town.find(town.point(("%d.5 %d.5"):format(row - 1, column - 1)), nil,
        'serviceBoundary="value"')
    end
    server = gateway.start(write_areas(features))
    assert.is_true(#ask(requests[50]).mappings[1].boundary.geometry.coordinates[1][1] > 3000)
    local _, statuses =
      server:load(3, "/lost", shell.write(directory .. "/requests", table.concat(requests, "\n")))
    assert.is_true(statuses[200] > 4 * #requests)
    local private = server:worker_memory("Private_Dirty")
    assert.is_true(math.max(private[1], private[2]) < 12 * 1024, table.concat(private, " "))
  end)
end)
