local bytes = require "spec.support.bytes"
local expect = require "spec.support.expect"
local hex = require "pidflo.internal.formats.hex"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"

local tlv = bytes.tlv

local CIVIC, SHAPE = { country = "AT", A3 = "Oberfeld" }, { lat = 48.25, lon = 16.5 }
local LOCATION = { civic = CIVIC, shape = SHAPE }
local OPTION = tlv(99, 2, "AT", tlv(3, "Au\n"))

local function convert(arguments, input)
  return shell.run(shell.lua() .. " bin/pidflo convert " .. arguments, input)
end

describe("hex", function()
  it("is read as people paste it", function()
    for _, text in ipairs {
      "6303024e5a", "63 03 02 4E 5A\r\n", "63:03:02:4e:5a", "63:3:2:4e:5a", "63-03-02-4E-5A",
      "0x6303024e5a", "0X63 0X03 0X02 0X4E 0X5A", "0x63, 0x3, 0x2,\n\t0x4e, 0x5a,", "6303.024e.5a",
      "\\x63\\x03\\x02\\x4e\\x5a", "\239\187\1916303 024e5a", '"63:03:02:4e:5a";',
      "{ 0x63, 0x03, 0x02, 0x4e, 0x5a }", "['63', '03', '02', '4e', '5a']", "63\194\16003024e5a",
    } do
      assert.equal("c\3\2NZ", hex.decode(text), text)
    end
  end)

  it("is not guessed at", function()
    for _, text in ipairs { "", " : ", "0x", "630", "6303 024", "63 0g", "630x03", "c\3\2NZ" } do
      assert.is_nil(hex.decode(text), text)
    end
  end)
end)

describe("pidflo convert", function()
  local xml = assert(pidflo.encode(LOCATION))

  for _, carrier in ipairs(bytes.CARRIERS) do
    it(("writes and reads %s, raw and in hex"):format(carrier.name), function()
      local packed = assert(carrier.encode(LOCATION))
      local raw = convert("--from xml --to " .. carrier.name, xml)
      assert.same({ 0, packed }, { raw.status, raw.stdout })
      assert.equal(bytes.hex(packed) .. "\n", convert("--hex --to " .. carrier.name, xml).stdout)

      local expected = pidflo.encode(carrier.decode(packed), { indent = 2 })
      for _, input in ipairs { packed, bytes.hex(packed, ":") .. "\n" } do
        assert.same({ status = 0, stdout = expected, stderr = "" },
          convert("--to xml --from " .. carrier.name, input))
      end
    end)
  end

  it("goes from one binary form to another", function()
    assert.equal(bytes.med_civic(2, "AT", tlv(3, "Au")),
      convert("--to lldp", "0x" .. bytes.hex(OPTION, " 0x")).stdout)
  end)

  it("reports a loss, and fails on it with --strict", function()
    local lossy = convert("--to tlv", OPTION)
    assert.same({ 0, tlv(3, "Au") }, { lossy.status, lossy.stdout })
    expect.contains(lossy.stderr, "civic.country: warning:")
    local strict = convert("--strict --to tlv", OPTION)
    assert.same({ 1, "" }, { strict.status, strict.stdout })
  end)

  it("names the byte and the type of a fault", function()
    local result = convert("--from dhcp --to xml", "35 01 05 90 10 00")
    assert.same({ 1, "" }, { result.status, result.stdout })
    expect.contains(result.stderr, "-:3: error: option 144: ")
  end)

  it("takes bytes that look like hex as they are with --raw", function()
    local code = tlv(32, ("1"):rep(48))
    assert.equal(code, convert("--raw --from tlv --to tlv", code).stdout)
  end)
end)

describe("pidflo.load", function()
  local function load(input)
    local path = shell.write(os.tmpname(), input)
    local document, message, findings = pidflo.load(path)
    os.remove(path)
    return document, message, findings
  end

  local function tells(carrier, input)
    local expected = bytes.content(carrier.decode(input))
    assert.same(expected, bytes.content(load(input)))
    assert.same(expected, bytes.content(load(bytes.hex(input, " ") .. "\n")))
  end

  for _, sample in ipairs(bytes.samples()) do
    it(("tells that %s is %s"):format(sample.name, sample.carrier.name), function()
      tells(sample.carrier, sample.bytes)
    end)
  end

  it("tells each form that the encoders write", function()
    for _, carrier in ipairs(bytes.CARRIERS) do
      for _, location in ipairs { LOCATION, { shape = SHAPE }, { civic = CIVIC } } do
        tells(carrier, assert(carrier.encode(location)))
      end
    end
    tells(bytes.CARRIERS.lldp, bytes.med(3, "2025550143"))
  end)

  it("tells a carrier that is cut short", function()
    for _, name in ipairs { "dhcp", "dhcp6", "lldp" } do
      local carrier = bytes.CARRIERS[name]
      tells(carrier, carrier.encode { civic = CIVIC }:sub(1, -2))
    end
  end)

  it("does not take TLVs for DHCP options because of their coordinates", function()
    local point = tlv(144, bytes.geoloc { lat = 1, lon = 2 })
    tells(bytes.CARRIERS.tlv, point .. tlv(3, "Oberfeld") .. tlv(200, "private"))
  end)

  it("does not take DHCP options for TLVs because their codes are CAtypes", function()
    local point = tlv(144, bytes.geoloc { lat = 1, lon = 2 })
    tells(bytes.CARRIERS.dhcp, tlv(53, 5) .. tlv(17, "/srv/boot") .. point)
    tells(bytes.CARRIERS.dhcp, tlv(17, "/srv/boot") .. OPTION)
  end)

  it("refuses bytes of no known format", function()
    expect.failure("format-unknown", load("\137PNG\r\n\26\n"))
  end)
end)
