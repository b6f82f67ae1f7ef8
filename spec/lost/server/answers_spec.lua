local expect = require "spec.support.expect"
local land = require "spec.support.land"
local pidflo = require "pidflo"
local town = require "spec.support.lost_server"

local find, point, address = town.find, town.point, town.address
local SOS, POLICE, SOURCE = town.SOS, town.POLICE, town.SOURCE
local WEST, LAKE, EAST = point "0.2 0.2", point "0.5 0.5", point "0.5 1.5"
local BY_VALUE = 'serviceBoundary="value"'

local function types(list)
  local names = {}
  for i, item in ipairs(list or {}) do
    names[i] = item.type
  end
  table.sort(names)
  return table.concat(names, " ")
end

describe("a LoST server", function()
  local server = town.server()
  local function ask(xml, other) return town.ask(other or server, xml) end
  local function refusal(xml, other) return types(ask(xml, other).errors) end

  teardown(town.judge_answers)

  describe("findService", function()
    it("gives the mapping, the path and the location's id", function()
      local answer = ask(find(point("0.2 0.2", "a &amp; &quot;b&quot;"), nil, "",
        '<path><via source="proxy.example.org"/><via source="no name"/></path>'))
      local mapping = answer.mappings[1]
      assert.same({ 1, "West", "112", SOS, SOURCE, { "sip:west@example.org" } }, { #answer.mappings,
        mapping.names[1].text, mapping.number, mapping.service, mapping.source, mapping.uris })
      assert.same({ "proxy.example.org", SOURCE }, answer.path)
      assert.equal('a & "b"', answer.location_used)
      assert.is_nil(answer.warnings)
    end)

    it("routes an offset that has no baseline, as lost.encode writes it", function()
      local function name(lon, ...)
        local indoors = { relative = { reference = { shape = { lat = 0.5, lon = lon } },
          offset = { x = 100, y = 0 } } }
        return ask(pidflo.lost.encode { type = "findService", service = SOS,
          locations = { indoors, ... } }).mappings[1].names[1].text
      end
      assert.equal("East", name(0.9999))
      assert.equal("East", name(20, { civic = { A3 = "Eastmere" } }))
    end)

    it("copies the extensions on the path, but none that the schema forbids", function()
      local answer = ask(find(WEST, nil, "", '<path><via source="proxy.example.org">'
        .. '<hop xmlns="urn:x">1</hop><own/><none xmlns=""/></via></path>'))
      assert.same({ { source = "proxy.example.org",
        extensions = { { within = "message", xml = '<hop xmlns="urn:x">1</hop>' } } } },
        expect.values(answer.path_extensions))
    end)

    it("lets a mapping last a day from now", function()
      local function expiry(now)
        return pidflo.lost.decode(server:answer(find(WEST), now)).mappings[1].expires
      end
      assert.equal("1970-01-02T00:00:07Z", expiry(7.5))
      assert.near(os.time() + 86400, pidflo.time(expiry()), 60)
      for _, never in ipairs { 0 / 0, math.huge, -1e18 } do
        assert.equal("NO-CACHE", expiry(never))
      end
    end)

    it("takes a service in any case", function()
      local answer = ask(find(EAST, POLICE:upper()))
      assert.same({ POLICE, "sip:police@example.org", "" },
        { answer.mappings[1].service, answer.mappings[1].uris[1], types(answer.warnings) })
    end)

    it("falls back to the nearest parent that has an area there", function()
      for location, service in pairs { [WEST] = SOS, [EAST] = POLICE } do
        local answer = ask(find(location, POLICE .. ".traffic"))
        assert.same({ service, "serviceSubstitution" },
          { answer.mappings[1].service, types(answer.warnings) })
      end
    end)

    it("says that it cannot validate an address, and ignores that for a shape", function()
      local validate = 'validateLocation="true"'
      assert.equal("locationValidationUnavailable serviceSubstitution",
        types(ask(find(address "EASTMERE", POLICE, validate)).warnings))
      assert.is_nil(ask(find(WEST, nil, validate)).warnings)
    end)

    it("uses the first location whose profile it knows", function()
      local stars = '<location id="s" profile="stars"><s xmlns="urn:x"/></location>'
      assert.equal("here", ask(find(stars .. WEST .. address "Eastmere")).location_used)
      assert.equal("home", ask(find(address "Eastmere" .. WEST)).location_used)
      assert.equal("here", ask(find(WEST .. point("95 0", "bad"))).location_used)
      assert.equal("here", ask(find((WEST:gsub(' profile=".-"', "")))).location_used)
      assert.equal("notFound", refusal(find(LAKE .. point("0.2 0.2", "second"))))
    end)

    it("tries the address when the shape is in no area, as set:find does", function()
      local answer = ask(find(LAKE .. address "Eastmere"))
      assert.same({ "home", "East" }, { answer.location_used, answer.mappings[1].names[1].text })
    end)

    it("tries the shape when the address came first and is in no area", function()
      local answer = ask(find(address "Nowhere" .. WEST, nil, 'validateLocation="true"'))
      assert.same({ "here", "West", "locationValidationUnavailable" },
        { answer.location_used, answer.mappings[1].names[1].text, types(answer.warnings) })
    end)

    it("tries both for the service itself before its parent, in one set or two", function()
      local general = town.area({ uri = "sip:sos@example.org" }, { land.box(0, 0, 1, 1) })
      local police =
        town.area { uri = "sip:police@example.org", service = POLICE, civic = { A3 = "Au" } }
      local in_one = WEST:gsub("</location>", "") .. address("Au"):gsub("^<location.->", "")
      local together, apart = town.set(general, police), { town.set(general), town.set(police) }
      for _, sets in ipairs { together, apart } do
        local mixed = pidflo.lost.server(sets, { source = SOURCE })
        for _, locations in ipairs { WEST .. address "Au", in_one } do
          assert.same({ "sip:police@example.org" },
            ask(find(locations, POLICE), mixed).mappings[1].uris)
          assert.same({ POLICE }, ask(town.request("listServicesByLocation", "",
            locations .. town.service(SOS)), mixed).services)
        end
      end
    end)

    it("goes by an offset in every set and for every service that it tries", function()
      local far = town.set(town.area({ uri = "sip:far@example.org", service = SOS .. ".fire" },
        { land.box(40, 40, 41, 41) }))
      local layered = pidflo.lost.server({ far, town.set(town.features()) }, { source = SOURCE })
      local request = pidflo.lost.encode { type = "findService", service = SOS .. ".fire",
        locations = { { profile = "any",
          shape = { type = "circle", lat = 0.2, lon = 0.999, radius = 400 },
          relative = { reference = { shape = { lat = 0.2, lon = 0.999 } },
            offset = { x = 200, y = 0 } } } } }:gsub('"any"', '"geodetic-2d"')
      assert.same({ "sip:east@example.org" }, ask(request, layered).mappings[1].uris)
    end)

    it("ignores the altitude of a point", function()
      local high = point("0.2 0.2 30"):gsub("4326", "4979")
      assert.equal("West", ask(find(high)).mappings[1].names[1].text)
    end)
  end)

  describe("with a default", function()
    local URIS = { "sip:any@example.org" }

    it("sends it for a location in no area, and only then", function()
      local lenient = town.server { service = SOS, uris = URIS }
      local answer = ask(find(LAKE, nil, BY_VALUE), lenient)
      assert.same({ URIS, "defaultMappingReturned" },
        { answer.mappings[1].uris, types(answer.warnings) })
      assert.is_nil(answer.mappings[1].boundary or answer.mappings[1].boundary_reference)
      assert.equal("defaultMappingReturned serviceSubstitution",
        types(ask(find(LAKE, POLICE), lenient).warnings))
      assert.is_nil(ask(find(WEST), lenient).warnings)
      assert.equal("locationInvalid", refusal(find(point "95 0"), lenient))
      assert.equal("serviceNotImplemented", refusal(find(LAKE, "urn:service:counseling"), lenient))
    end)

    it("keeps it to its service, or lends it to all if it names none", function()
      assert.equal("notFound", refusal(find(LAKE), town.server { service = POLICE, uris = URIS }))
      local answer = ask(find(LAKE, POLICE), town.server { uris = URIS })
      assert.same({ POLICE, "defaultMappingReturned" },
        { answer.mappings[1].service, types(answer.warnings) })
      local other = town.server { service = "urn:service:counseling", uris = URIS }
      assert.same(URIS, ask(find(WEST, "urn:service:counseling"), other).mappings[1].uris)
    end)
  end)

  describe("boundaries", function()
    local function key_at(location, other)
      return ask(find(location), other).mappings[1].boundary_reference.key
    end
    local function fetch(key)
      return ask(town.request("getServiceBoundary", ('key="%s"'):format(key), ""))
    end

    it("keep their holes and parts, by value and by reference", function()
      local set = town.set(town.features())
      local boundary = set:boundary(set.areas[1])
      assert.same(boundary, expect.values(ask(find(WEST, nil, BY_VALUE)).mappings[1].boundary))
      local answer = fetch(key_at(WEST))
      assert.same({ boundary, { SOURCE } }, { expect.values(answer.boundary), answer.path })
    end)

    it("are in the profile of the request", function()
      local civic = { civic = { { A3 = "Eastmere" } } }
      local by_value = ask(find(address "Eastmere", nil, BY_VALUE)).mappings[1].boundary
      assert.same(civic, expect.values(by_value))
      assert.same(civic, expect.values(fetch(key_at(address "Eastmere")).boundary))
      assert.is_nil(fetch(key_at(EAST)).boundary.civic)
    end)

    it("have keys that depend on the boundary alone", function()
      local function alone(east)
        local area = town.area({ uri = "sip:other@example.org" }, { land.box(1, 0, east, 1) })
        return key_at(EAST, pidflo.lost.server(town.set(area), { source = "other.example.net" }))
      end
      -- As `openssl mac SIPHASH` gives it for this serviceBoundary, with a key of zeros.
      assert.equal("FDF0486B7702435CF194F95ADAB6FC67", key_at(EAST))
      assert.equal(key_at(EAST), alone(2))
      assert.not_equal(key_at(EAST), alone(2 + 2 ^ -51))
      assert.equal(key_at(EAST), ask(find(EAST, POLICE)).mappings[1].boundary_reference.key)
    end)

    it("are not found by any other key", function()
      for _, key in ipairs { "x", ("0"):rep(32), key_at(WEST) .. "0", key_at(WEST):sub(2) } do
        assert.equal("notFound", types(fetch(key).errors))
      end
    end)
  end)

  describe("lists", function()
    local PSAP = "urn:emergency:service:responder.psap"
    local more = town.set(
      town.area({ uri = "sip:a@example.org", service = PSAP }, { land.box(0, 0, 1, 1) }),
      town.area({ uri = "sip:b@example.org", service = SOS .. ".Fire.forest" },
        { land.box(0, 0, 1, 1) }))
    local wide = pidflo.lost.server({ town.set(town.features()), more }, { source = SOURCE })
    local function list(service, location)
      local answer = ask(town.request(location and "listServicesByLocation" or "listServices", "",
        (location or "") .. (service and town.service(service) or "")), wide)
      return answer.errors and types(answer.errors) or answer.services or {}, answer
    end

    it("the top-level services, or the children of one", function()
      assert.same({ SOS, "urn:emergency:service:responder" }, (list()))
      assert.same({ POLICE, SOS .. ".fire" }, (list(SOS:upper())))
      assert.same({ PSAP }, (list "urn:emergency:service:responder"))
      assert.same({}, (list(POLICE)))
      assert.equal("serviceNotImplemented", (list "urn:service:counseling"))
    end)

    it("those that have an area at a location", function()
      local services, answer = list(SOS, EAST)
      assert.same({ { POLICE }, "here", { SOURCE } },
        { services, answer.location_used, answer.path })
      assert.same({ SOS .. ".fire" }, (list(SOS, WEST)))
      assert.same({ SOS }, (list(nil, address "Eastmere")))
      assert.same({}, (list(nil, point "40 40")))
      assert.equal("locationInvalid", (list(nil, point "95 0")))
    end)
  end)

  describe("refuses", function()
    it("what it cannot read, or is no request, with badRequest", function()
      for _, xml in ipairs {
        "", "\255\0", "<findService", ("<a>"):rep(1e6), ("<a>"):rep(1e3), 7, {}, "<\239\191\190/>",
        "<" .. ("\226\130\172"):rep(300) .. "/>", server:answer(find(WEST)), server:answer(""),
        pidflo.encode { lat = 0.2, lon = 0.2 }, find(""), town.request("findService", "", WEST),
        town.request("getServiceBoundary", "", ""), find(("<location/>"):rep(9e4)),
      } do
        assert.equal("badRequest", refusal(xml))
      end
      assert.equal("badRequest", refusal(nil))
    end)

    it("a request that has been here before", function()
      local path = '<path><via source="LOST.example.org"/><via source="b.example.org"/></path>'
      assert.equal("loop", refusal(find(WEST, nil, 'recursive="true"', path)))
    end)

    it("a location that is no place, and says why", function()
      local answer = ask(find(point "95 0" .. address "Eastmere"))
      assert.same({ "locationInvalid", SOURCE }, { types(answer.errors), answer.source })
      expect.contains(answer.errors[1].message, "95")
      local globe = { type = "findService", service = SOS,
        locations = { { shape = { type = "circle", lat = 0, lon = 0, radius = 1.5e7 } } } }
      for _, xml in ipairs {
        find(point "1"), find(point "a b"), find('<location id="a" profile="civic"/>'),
        assert(pidflo.lost.encode(globe)),
      } do
        assert.equal("locationInvalid", refusal(xml))
      end
    end)

    it("another coordinate system", function()
      assert.equal("SRSInvalid", refusal(find((WEST:gsub("4326", "3857")))))
      local relative = WEST:gsub("urn:ogc:def:crs.-4326", "urn:ietf:params:geopriv:relative:2d")
      assert.equal("SRSInvalid", refusal(find(relative)))
      assert.equal("locationInvalid", refusal(find(point "95 0" .. WEST:gsub("4326", "3857"))))
    end)

    it("profiles that it does not know, and names them", function()
      local answer = ask(find(WEST:gsub("geodetic%-2d", "stars")
        .. EAST:gsub("geodetic%-2d", "a &lt;")
        .. '<location id="c" profile="tides"><s xmlns="urn:x"/></location>'))
      assert.same({ "locationProfileUnrecognized", { "stars", "tides" } },
        { types(answer.errors), answer.errors[1].profiles })
      assert.equal("locationProfileUnrecognized",
        refusal(find('<location id="a"><s xmlns="urn:x"/></location>')))
    end)

    it("a place or a service that it does not have", function()
      assert.equal("notFound", refusal(find(LAKE)))
      assert.equal("notFound", refusal(find(address "Nowhere", POLICE)))
      for _, service in ipairs { "urn:service:counseling", SOS .. "x", "sos", "urn:", "urn:." } do
        assert.equal("serviceNotImplemented", refusal(find(WEST, service)))
      end
    end)

    it("with internalError when memory runs out", function()
      local core = require "pidflo.core"
      local real = core.lost_answer
      finally(function() core.lost_answer = real end)
      core.lost_answer = function() error("not enough memory") end
      assert.equal("internalError", refusal(find(WEST)))
    end)
  end)
end)
