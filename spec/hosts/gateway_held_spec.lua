local gateway = require "spec.support.gateway"
local held = require "spec.support.held"
local json = require "dkjson"
local shell = require "spec.support.shell"

local DESK, HANGAR, PROXY, STRANGER = "127.0.0.1", "127.0.0.2", "127.0.0.3", "127.0.0.4"

local function uri(name)
  return { type = "uri", value = "sip:" .. name .. "@example.org" }
end

local function settings()
  return { third_parties = { PROXY }, devices = {
    { identifiers = { { type = "ip", value = DESK }, uri "desk" },
      location = { shape = { lat = -41.2712, lon = 173.2905 }, civic = { RD = "Lanternfish" } } },
    { identifiers = { { type = "ip", value = HANGAR }, uri "hangar",
      { type = "mac", value = "02:00:5e:10:00:2c" },
      { type = "ip", value = "2001:db8::c000:22c" } },
      location = { lat = -41.2851, lon = 173.2549 } },
  } }
end

describe("/held in the example gateway", function()
  local directory, server

  local function write(content)
    shell.write(directory .. "/devices.json", json.encode(content))
  end

  local function ask(from, request, flags)
    return held.fetch(server:url("/held"), request, "--interface " .. from .. " " .. (flags or ""))
  end

  --- The latitude, or the code of the error.
  local function outcome(message)
    return message.code or message.document:select().shape.lat
  end

  local function reference(from)
    return ask(from, { types = { "locationURI" } }).document.references[1]
  end

  before_each(function()
    directory = shell.make_directory()
    write(settings())
    server = gateway.start(nil, directory .. "/devices.json")
  end)
  after_each(function()
    server:stop()
    shell.remove_directory(directory)
  end)

  it("tells a device its own location, of the types that it asks for", function()
    assert.same({ -41.2712, -41.2851 }, { outcome(ask(DESK, {})), outcome(ask(HANGAR, {})) })
    assert.equal("locationUnknown", outcome(ask(STRANGER, {})))
    local named = ask(DESK, { device = { uri "desk" }, types = { "civic" }, exact = true })
    assert.same({ { uri "desk" }, "Lanternfish" },
      { named.device, named.document:select().civic.RD })
    assert.same({}, { named.document:select().shape, named.document.references })
    assert.equal("cannotProvideLiType", outcome(ask(HANGAR, { types = { "civic" }, exact = true })))
  end)

  it("refuses a question about another, in the same words whether or not it exists", function()
    local refusal = ask(DESK, { device = { uri "hangar" } })
    assert.equal("badIdentifier", refusal.code)
    for _, device in ipairs {
      { uri "nobody" }, { { type = "ip", value = HANGAR } }, { uri "desk", uri "hangar" },
      { uri "hangar", uri "desk" }, { { xml = '<serial xmlns="urn:example:vendor">9</serial>' } },
    } do
      assert.same(refusal, ask(DESK, { device = device }))
      assert.same(refusal, ask(STRANGER, { device = device }))
    end
    assert.same(refusal,
      ask(STRANGER, { device = { uri "hangar" } }, "-H 'X-Forwarded-For: " .. PROXY .. "'"))
  end)

  it("answers a listed third party, however it spells an identifier", function()
    for _, identifier in ipairs {
      uri "hangar", { type = "mac", value = "02-00-5E-10-00-2C" },
      { type = "ip", value = "2001:DB8:0:0:0:0:192.0.2.44" },
    } do
      assert.equal(-41.2851, outcome(ask(PROXY, { device = { identifier } })))
    end
    assert.equal("locationUnknown", outcome(ask(PROXY, { device = { uri "nobody" } })))
    assert.equal("locationUnknown", outcome(ask(PROXY, { device = { uri "desk", uri "hangar" } })))
  end)

  it("lists no third party by default", function()
    server:stop()
    server = gateway.start()
    assert.equal(-41.2712, outcome(ask(DESK, {})))
    assert.equal("badIdentifier", outcome(ask(DESK, { device = { uri "hangar" } })))
  end)

  it("refuses each kind of bad request under 200", function()
    for request, code in pairs {
      [""] = "xmlError", ["<locationRequest"] = "xmlError", ["<hello/>"] = "unsupportedMessage",
      [held.message 'error code="timeout"'] = "unsupportedMessage",
      [held.request(held.device "<mac>02</mac>")] = "badIdentifier",
      [held.request((" "):rep(20000))] = "requestError",
    } do
      assert.equal(code, ask(DESK, request).code)
    end
    assert.equal("requestError", ask(DESK, nil).code)
    assert.equal("requestError", ask(DESK, {}, "-H 'Content-Encoding: gzip'").code)
  end)

  describe("gives a location URI that", function()
    it("has 128 bits of its own, and lasts an hour", function()
      local first, second = reference(DESK), reference(HANGAR)
      assert.matches("^http://127%.0%.0%.1:%d+/held/" .. ("%x"):rep(32) .. "$", first.uri)
      assert.not_equal(first.uri, second.uri)
      assert.near(os.time() + 3600, require("pidflo").time(first.expires), 60)
      assert.same({ first }, ask(DESK, {}, "-H 'Host: elsewhere.example'").document.references)
    end)

    it("answers GET and POST from anyone, with no further URI", function()
      local url, from = reference(DESK).uri, "--interface " .. STRANGER
      local got = held.fetch(url, nil, from).document
      assert.same({ -41.2712, "Lanternfish" }, { got:select().shape.lat, got:select().civic.RD })
      assert.is_nil(held.fetch(url, {}, from).document.references)
      assert.is_nil(held.fetch(url, { types = { "civic" }, exact = true }).document:select().shape)
      assert.equal("cannotProvideLiType",
        held.fetch(url, { types = { "locationURI" }, exact = true }).code)
      assert.equal("badIdentifier", held.fetch(url, { device = { uri "hangar" } }).code)
      assert.equal("requestError", held.fetch(url, nil, "-X DELETE").code)
    end)

    it("cannot be guessed", function()
      local url = reference(DESK).uri
      for _, wrong in ipairs { url:sub(1, -2), url .. "0", server:url("/held/") } do
        assert.equal("locationUnknown", held.fetch(wrong).code)
      end
    end)

    it("works on workers that did not issue it, until its device is gone", function()
      local desk, hangar, changed = reference(DESK).uri, reference(HANGAR).uri, settings()
      changed.devices[1].location.shape.lat = -41.27
      changed.devices[2].identifiers[2] = uri "newcomer"
      write(changed)
      assert.is_true(server:reload())
      assert.same({ -41.27, "locationUnknown" },
        { outcome(held.fetch(desk)), outcome(held.fetch(hangar)) })
    end)

    it("expires", function()
      local brief = settings()
      brief.lifetime = 4
      write(brief)
      assert.is_true(server:reload())
      local url = reference(DESK).uri
      assert.equal(-41.2712, outcome(held.fetch(url)))
      shell.run("sleep 4.1")
      assert.equal("locationUnknown", held.fetch(url).code)
      assert.equal("locationUnknown", held.fetch(url, {}).code)
      assert.not_equal(url, reference(DESK).uri)
    end)
  end)

  it("logs no position, identifier or location URI", function()
    local url = reference(DESK).uri
    local token = url:match("%x+$")
    held.fetch(url)
    ask(DESK, { device = { uri "hangar" } })
    -- nginx has words of its own for a body that it spools or refuses, and for a bad header.
    held.fetch(url, (" "):rep(1e5), "-H 'Transfer-Encoding: chunked'")
    assert.equal(413, server:post("/held/" .. token, (" "):rep(2e6)).status)
    assert.equal(400, server:post("/held/" .. token, "", { "Content-Length: x" }).status)
    assert.equal(404, server:post("/mistyped/" .. token, "").status)
    assert.is_true(server:reload()) -- The old workers flush the access log.
    local logs = shell.read(server.folder .. "/access.log") .. shell.read(server.log)
    assert.matches("GET /held/- 200", logs, 1, true)
    for _, secret in ipairs { token, "41.27", "173.2", "Lanternfish", "hangar" } do
      assert.is_nil(logs:find(secret, 1, true), logs)
    end
  end)

  it("keeps the old devices if the file has a fault", function()
    for cause, spoil in pairs {
      ["device 2: an identifier of it is used twice"] = function(file)
        file.devices[2].identifiers[2] = uri "desk"
      end,
      ["device 1: document.shape.lat"] = function(file) file.devices[1].location.shape.lat = 91 end,
      ["device 1: it has no identifiers"] = function(file) file.devices[1].identifiers = nil end,
      ["third party 1: "] = function(file) file.third_parties = { "127.0.0.0/8" } end,
      ["thirdparties is not a setting"] = function(file) file.thirdparties = { DESK } end,
    } do
      local file = settings()
      spoil(file)
      write(file)
      local reloaded, logged = server:reload()
      assert.is_false(reloaded)
      assert.matches(cause, logged, 1, true)
    end
    assert.equal(-41.2712, outcome(ask(DESK, {})))
  end)
end)
