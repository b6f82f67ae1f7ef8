-- Kamailio's `lost` module against the example gateway. It would ask DNS about a redirect or a URI
-- off loopback, and the gateway gives it neither.
local gateway = require "spec.support.gateway"
local kamailio = require "spec.support.kamailio"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"

local DESK, HANGAR = "sip:front-desk@example.org", "sip:hangar@example.org"

describe("Kamailio's own client", function()
  local directory, server, client

  --- `third_parties` is JSON.
  local function start(types, third_parties)
    local devices = shell.read("examples/openresty/devices.json")
    shell.write(directory .. "/devices.json", (devices:gsub("%[%]", third_parties or "[]", 1)))
    server = gateway.start(nil, directory .. "/devices.json")
    local config = shell.read("spec/hosts/kamailio_client.cfg")
      :gsub("@(%u+)@", { GATEWAY = server:url(""), TYPES = types })
    shell.write(directory .. "/client.cfg", config)
    client = kamailio.start { config = directory .. "/client.cfg", env = { no_proxy = "*" } }
  end

  local function call(path, input)
    local command = "curl -s --noproxy '*' -H Expect: --data-binary @- http://127.0.0.1:%d%s"
    local output = shell.run(command:format(client.port, path), input).stdout
    local code, uri, name, problem, pidf = output:match("^(%d+)\n(.-)\n(.-)\n(.-)\n(.*)$")
    assert(code, client:log())
    return { code = tonumber(code), uri = uri, name = name, error = problem, pidf = pidf }
  end

  local function location_in(result)
    return assert(pidflo.decode(result.pidf, { strict = true })):select()
  end

  before_each(function()
    directory, server, client = shell.make_directory(), nil, nil
  end)
  after_each(function()
    if client then client:stop() end
    if server then server:stop() end
    shell.remove_directory(directory)
  end)

  it("gets a location and its URI with lost_held_query, and dereferences that", function()
    start("geodetic locationURI", '["127.0.0.1"]')
    local found = call("/held", DESK)
    assert.same({ 200, -41.2712 }, { found.code, location_in(found).shape.lat })
    assert.is_nil(location_in(found).civic)
    assert.equal(server:url("/held/"), found.uri:sub(1, -33))
    local fetched = call("/dereference", found.uri)
    assert.same({ 202, "Lanternfish" }, { fetched.code, location_in(fetched).civic.RD })
    assert.equal(-41.2851, location_in(call("/held", HANGAR)).shape.lat)
  end)

  it("follows a location URI by itself", function()
    start("locationURI")
    local found = call("/held", DESK)
    assert.same({ 200, -41.2712 }, { found.code, location_in(found).shape.lat })
  end)

  it("understands the refusals", function()
    start("geodetic")
    local refused, unknown = call("/held", HANGAR), call("/dereference", server:url("/held/0"))
    assert.same({ 500, "badIdentifier" }, { refused.code, refused.error })
    assert.same({ 500, "locationUnknown" }, { unknown.code, unknown.error })
  end)

  it("routes what HELD has found with lost_query", function()
    start("geodetic", '["127.0.0.1"]')
    for device, area in pairs {
      [DESK] = { 200, "sip:east@psap.example.org", "Port Halcyon East" },
      [HANGAR] = { 200, "sip:airfield@psap.example.org", "Halcyon Airfield" },
    } do
      local route = call("/lost", call("/held", device).pidf)
      assert.same(area, { route.code, route.uri, route.name })
    end
    local astray = call("/lost", pidflo.encode { lat = 1.5, lon = 2.5 })
    assert.same({ 500, "notFound" }, { astray.code, astray.error })
  end)
end)
