local browser = require "spec.support.browser"
local formats = require "pidflo.internal.formats.registry"
local gateway = require "spec.support.gateway"
local hex = require "pidflo.internal.formats.hex"
local json = require "dkjson"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"

local INDOOR = shell.read("examples/indoor.xml")
local BROKEN = INDOOR:gsub(">40<", ">-40<")
local BROKEN_LINE = select(2, BROKEN:match("^.*>%-40<"):gsub("\n", "")) + 1
local IN_THE_EAST = "Read with no findings. Routes to Port Halcyon East."
local MARKUP = [[</textarea></text><img src=x onerror="alert(1)"><script>alert(2)</script>&amp;]]

-- The country, at byte 3, is in small letters.
local DHCP = "\99\21\2nz\3\12Port Halcyon\19\2" .. "14"

local function invite()
  local body = table.concat({ "--part", "Content-Type: application/sdp", "", "v=0", "--part",
    "Content-Type: application/pidf+xml", "Content-ID: <here@example.com>", "", INDOOR,
    "--part--", "" }, "\r\n")
  return table.concat({ "INVITE urn:service:sos SIP/2.0", "Geolocation: <cid:here@example.com>",
    "Content-Type: multipart/mixed; boundary=part", "Content-Length: " .. #body, "", body }, "\r\n")
end

describe("the gateway's page in Chromium", function()
  local server, page

  setup(function()
    server = gateway.start()
    page = browser.start()
    page:devtools("Browser.grantPermissions",
      { permissions = { "clipboardReadWrite", "clipboardSanitizedWrite" } })
  end)
  teardown(function()
    if page then page:stop() end
    server:stop()
  end)
  before_each(function()
    page:resize(1280, 900)
    page:visit(server:url("/"))
  end)
  after_each(function()
    assert.same({}, page:complaints())
  end)

  --- Does something, and gives what the page then announces.
  local function outcome(action, ...)
    page:evaluate([[document.querySelector("[role=status]").textContent = ""]])
    page[action](page, ...)
    return page:wait_for([[document.querySelector("[role=status]").textContent
      .match(/^(?!Inspecting|Edited).+/s)?.[0] ]])
  end

  local function paste(text)
    page:click("#message")
    page:evaluate("navigator.clipboard.writeText(arguments[0])", text)
    page:press(browser.CONTROL, "a")
    return outcome("press", browser.CONTROL, "v")
  end

  --- Opens a format, and gives its selector.
  local function unfold(label)
    for i, heading in ipairs(page:texts("summary")) do
      if heading:sub(1, #label + 1) == label .. " " then
        local details = ("details:nth-child(%d) "):format(i)
        page:click(details .. "summary")
        return details
      end
    end
    error("no format is called " .. label)
  end

  local function value_of(selector)
    return page:evaluate("document.querySelector(arguments[0]).value", selector)
  end

  local function picture_width()
    return page:evaluate([[(async (image) => (await image.decode(), image.naturalWidth))
      (document.querySelector("#picture img"))]])
  end

  local function tab_to(name)
    for _ = 1, 30 do
      page:press(browser.TAB)
      if page:focus() == name then return end
    end
    error("the Tab key does not reach " .. name)
  end

  it("shows a good document's area, picture and formats", function()
    assert.equal(IN_THE_EAST, paste(INDOOR))
    assert.same({ "Port Halcyon East", "95.0%" }, page:texts("#route span"))
    assert.is_true(picture_width() > 0)
    assert.matches("RD=Lanternfish", page:texts(".summary")[1])

    local document, losses = pidflo.decode(INDOOR), {}
    assert.same(document, pidflo.decode(value_of(unfold("PIDF-LO") .. "textarea")))
    local bytes, dhcp = pidflo.dhcp.encode(document, { findings = losses }), unfold("DHCPv4")
    assert.equal(hex.encode(bytes), value_of(dhcp .. "textarea"))
    assert.same({ #losses .. " losses" }, page:texts(dhcp .. ".verdict"))
    for i, shown in ipairs(page:texts(dhcp .. ".finding")) do
      assert.matches(losses[i].path .. " " .. losses[i].message, shown, 1, true)
    end
  end)

  it("saves a binary format as its bytes", function()
    local folder, expected = shell.make_directory(), pidflo.tlv.encode(pidflo.decode(INDOOR))
    finally(function() shell.remove_directory(folder) end)
    page:devtools("Browser.setDownloadBehavior", { behavior = "allow", downloadPath = folder })
    paste(INDOOR)
    page:click(unfold("RFC 7035 TLVs") .. "a")
    local path = folder .. "/location.tlv.bin"
    browser.eventually(function() return shell.run("test -s " .. path).status == 0 end)
    assert.equal(expected, shell.read(path))
  end)

  it("lists every area that a location meets, the best first", function()
    assert.equal("Read with 1 error. Routes to Port Halcyon East.", outcome("click", "#example"))
    assert.same({ "Port Halcyon East", "Port Halcyon West" }, page:texts(".area"))
    local picture = server:post("/inspect", shell.read("examples/openresty/page/example.xml")).body
    assert.matches("Port Halcyon West", json.decode(picture).picture.svg)
    assert.equal("Read with no findings. Routes to no area.", paste("geo:10,10"))
    assert.same({ "Nowhere: the location is in no area." }, page:texts("#route p"))
  end)

  it("puts a broken document's finding under its line", function()
    assert.equal("Read with 2 errors. Routes to no area.", paste(BROKEN))
    assert.matches(">-40</gs:radius>", page:texts(".meant code")[1], 1, true)
    assert.equal(tostring(BROKEN_LINE), page:texts(".meant .number")[1])
    assert.matches("^error line " .. BROKEN_LINE .. " .*radius",
      page:texts(".meant + .findings li")[1])
    assert.same({ "Nowhere: routing needs a geodetic shape." }, page:texts("#route p"))
  end)

  it("keeps nothing of the last message when it refuses one", function()
    paste(INDOOR)
    assert.matches("^Refused: line 1", paste("<presence"))
    assert.same({ "Message", "Findings" }, page:texts("h2"))
    assert.same({ "<presence" }, page:texts(".meant code"))
  end)

  it("names the path of a finding in JSON", function()
    assert.matches("^Refused", paste('{"shape": {"type": "point", "lat": 91, "lon": 2}}'))
    assert.same({ "shape.lat" }, page:texts("#findings .place"))
  end)

  it("keeps markup as text", function()
    local xml = assert(pidflo.encode { method = MARKUP, civic = { country = "NZ", NAM = MARKUP },
      shape = { type = "point", lat = -41.27, lon = 173.3 } })
    local escaped = MARKUP:gsub("&", "&amp;"):gsub("<", "&lt;")
    assert.matches("^Read with 1 error", paste((xml:gsub(">NZ<", ">" .. escaped .. "<"))))
    assert.matches("</textarea></text><img", page:texts("#findings .finding")[1], 1, true)
    assert.matches(escaped, page:texts(".meant code")[1], 1, true)
    assert.matches(MARKUP, page:texts(".summary")[1], 1, true)
    assert.is_true(picture_width() > 0)
    assert.equal(1, page:evaluate([[document.querySelectorAll("main :is(img, script)").length]]))

    assert.matches("^Refused", paste("<a>" .. MARKUP))
    assert.same({ "<a>" .. MARKUP }, page:texts(".meant code"))
    assert.equal(0, page:evaluate([[document.querySelectorAll("main :is(img, script)").length]]))
  end)

  it("has a policy against inline style and innerHTML, whose breaches these specs see", function()
    page:evaluate([[document.body.setAttribute("style", "color: red")]])
    assert.matches("Content Security Policy", page:complaints()[1])
    assert.error_matches(function() page:evaluate([[document.body.innerHTML = "<b>"]]) end,
      "TrustedHTML")
    assert.matches("TrustedHTML", page:complaints()[1])
  end)

  it("sends a pasted SIP message with its line ends, and counts its other part a loss", function()
    assert.equal(IN_THE_EAST, paste(invite()))
    assert.matches("application/sdp", page:texts(unfold("PIDF-LO") .. ".finding")[1])
  end)

  it("counts such a part in UTF-16, and inside another part", function()
    local nested = "--outer\r\nContent-Type: multipart/mixed; boundary=part\r\n\r\n"
      .. invite():match("%-%-part.*") .. "--outer--\r\n"
    local files = { ["parts[1]"] = "\255\254" .. invite():gsub(".", "%0\0"),
      ["parts[1][1]"] = nested }
    for path, file in pairs(files) do
      assert.equal(IN_THE_EAST, outcome("drop", file))
      assert.same({ path }, page:texts(unfold("PIDF-LO") .. ".place"))
    end
  end)

  it("takes a dropped file, in UTF-16 too", function()
    assert.equal(IN_THE_EAST, outcome("drop", INDOOR))
    assert.equal(INDOOR, value_of("#message"))
    local text = INDOOR:gsub("UTF%-8", "UTF-16")
    assert.equal(IN_THE_EAST, outcome("drop", "\255\254" .. text:gsub(".", "%0\0")))
    assert.equal(text, value_of("#message"))
  end)

  it("takes a chosen file", function()
    local path = shell.run("realpath examples/indoor.xml").stdout:match("[^\n]+")
    assert.equal(IN_THE_EAST, outcome("type", "#file", path))
  end)

  it("marks the byte of a finding, in a binary file and in hex", function()
    for _, file in ipairs { DHCP, "0x" .. hex.encode(DHCP):gsub("..", "%0:") } do
      assert.matches("1 error", outcome("drop", file))
      assert.equal(DHCP, hex.decode(value_of("#message")))
      assert.same({ "6e", "byte 3" }, page:texts("mark, #findings .place"))
    end
  end)

  it("offers every format that can be read, and reads as the one chosen", function()
    local offered = {}
    for _, name in ipairs(page:evaluate([[[...document.querySelectorAll("option")]
      .map((option) => option.value).slice(1)]])) do
      offered[formats.named[name]] = true
    end
    for name, format in pairs(formats.named) do
      assert.equal(format.decode ~= nil, offered[format] == true, name)
    end
    assert.matches("no known format.*Read as", paste("-41.27,173.3"))
    paste(hex.encode(DHCP))
    assert.matches("^Refused", outcome("click", "option[value=lldp]"))
    assert.matches("^Read", outcome("click", "option[value=dhcp]"))
  end)

  it("works by keyboard alone", function()
    tab_to("Read as")
    tab_to("Message")
    page:type(":focus", "geo:-41.27,173.25;u=30")
    assert.matches("Port Halcyon West", outcome("press", browser.CONTROL, browser.ENTER))
    tab_to("geo: URI no loss")
    page:press(browser.ENTER)
    tab_to("Copy geo: URI")
    page:press(browser.ENTER)
    page:wait_for([[document.querySelector("details[open] [role=status]").textContent || null]])
    assert.equal("geo:-41.27,173.25;u=30", page:evaluate("navigator.clipboard.readText()"))
  end)

  it("goes from a finding to its line, and inspects the correction", function()
    paste(BROKEN)
    tab_to("line " .. BROKEN_LINE)
    page:press(browser.ENTER)
    assert.equal("Message", page:focus())
    page:type(":focus", '<gs:radius uom="urn:ogc:def:uom:EPSG::9001">40</gs:radius>')
    assert.same({ "Edited, and not yet inspected." }, page:texts("#status"))
    tab_to("Inspect")
    assert.equal(IN_THE_EAST, outcome("press", browser.ENTER))
  end)

  it("fits a narrow window", function()
    page:resize(320, 640)
    paste(BROKEN)
    unfold("DHCPv4")
    assert.is_true(picture_width() > 320)
    assert.same({ 320, 0 }, page:evaluate([[[innerWidth,
      document.documentElement.scrollWidth - document.documentElement.clientWidth] ]]))
  end)

  it("follows the wish for light or dark", function()
    local function red(scheme)
      page:prefer(scheme)
      return tonumber(page:evaluate("getComputedStyle(document.body).backgroundColor"):match("%d+"))
    end
    assert.is_true(red("dark") < 64)
    assert.is_true(red("light") > 192)
  end)

  it("shows an expired location, and says that it is", function()
    local expired = assert(pidflo.encode { rules = { retention_expiry = "2001-01-01T00:00:00Z" },
      shape = { type = "point", lat = -41.27, lon = 173.3 } })
    assert.matches("Port Halcyon East. It has expired, so the gateway would refuse", paste(expired))
    assert.equal(403, server:post("/route", expired).status)
  end)

  it("reads back each format that it writes", function()
    paste("geo:-41.27,173.31;u=30")
    local written = page:evaluate([[[...document.querySelectorAll("details")].map((details) =>
      [details.querySelector("a").download, details.querySelector("textarea").value])]])
    local seen = {}
    for _, file in ipairs(written) do
      local name = file[1]:match("^location%.([%w-]+)"):gsub("^txt$", "geouri")
      seen[formats.named[name]] = true
      if formats.named[name].decode and name ~= "sip" then -- A text box changes its line ends.
        paste(file[2])
        assert.equal(IN_THE_EAST, outcome("click", ("option[value=%s]"):format(name)), name)
      end
    end
    for name, format in pairs(formats.named) do
      assert.equal(format.encode ~= nil, seen[format] == true, name)
    end
  end)

  it("reads a 3GPP shape when it is named, and its JSON form unasked", function()
    local circle = { type = "circle", lat = -41.27, lon = 173.31, radius = 30 }
    assert.equal(IN_THE_EAST, paste(json.encode(pidflo.gad.encode(circle, { json = true }))))
    local written = value_of(unfold("3GPP GAD") .. "textarea")
    assert.equal(pidflo.gad.encode(circle), hex.decode(written))
    assert.matches("no known format.*3GPP shape", paste(written))
    assert.equal(IN_THE_EAST, outcome("click", "option[value=gad]"))
  end)

  it("finds the location in a MIME body, a HELD response and a LoST request", function()
    local document = pidflo.decode(INDOOR)
    assert.equal(IN_THE_EAST, paste(invite():match("%-%-part.*")))
    assert.matches("application/sdp", page:texts(unfold("PIDF-LO") .. ".finding")[1])
    assert.equal(IN_THE_EAST,
      paste(assert(pidflo.held.encode { type = "locationResponse", document = document })))
    assert.equal(IN_THE_EAST, paste(assert(pidflo.lost.encode { type = "findService",
      service = "urn:service:sos", locations = { { shape = document:select().shape } } })))
  end)

  it("shows the findings and the tables of LoST and HELD messages without a location", function()
    assert.equal("Read with 1 error. It is a LoST errors message, and holds no location.",
      paste('<errors xmlns="urn:ietf:params:xml:ns:lost1" source="a.example">\n'
        .. '<notFound message="nobody"/></errors>'))
    assert.same({ "2" }, page:texts(".meant .number"))
    assert.is_nil(pidflo.lost.decode(value_of(unfold("LoST") .. "textarea")).findings)
    assert.matches('"type":"notFound"', value_of(unfold("JSON tables") .. "textarea"))
    assert.equal("Read with no findings. It is a HELD locationRequest message, and holds no "
      .. "location.", paste('<locationRequest xmlns="urn:ietf:params:xml:ns:geopriv:held"/>'))
    assert.same({ "Message", "Findings", "Other formats" }, page:texts("h2"))
  end)

  it("refuses what is too large, as the gateway does", function()
    local large = INDOOR .. (" "):rep(256 * 1024)
    assert.equal("The message is over the limit of 256 KiB.", outcome("drop", large))
    assert.equal(413, server:post("/inspect", large).status)
  end)

  it("is not cached, and has no other files or formats", function()
    for path, data in pairs { ["/"] = "", ["/page.js"] = "", ["/inspect"] = "-d geo:1,2" } do
      local answer = shell.run(("curl -si --noproxy '*' %s %s"):format(data, server:url(path)))
      assert.matches("^HTTP/1.1 200.*\nCache%-Control: no%-store\r", answer.stdout)
    end
    assert.equal(405, server:post("/", "").status)
    assert.equal(404, server:post("/nginx.conf", "").status)
    assert.equal(400, server:post("/inspect?format=svg", INDOOR).status)
  end)

  it("leaves no position in a log or a file", function()
    paste(BROKEN)
    assert.equal(200, server:post("/inspect", INDOOR .. (" "):rep(250 * 1024)).status)
    server:post("/inspect?format=geouri", "geo:-41.2712,999")
    assert.is_true(server:reload()) -- The old workers write out what they have buffered.
    local logs = shell.read(server.folder .. "/access.log") .. shell.read(server.log)
    assert.matches("POST /inspect 200", logs)
    assert.not_matches("41%.27", logs)
    assert.not_matches("temporary file", logs)
  end)

  it("is built on the public API alone", function()
    local found = shell.run("grep -rE 'pidflo[.](internal|core)' examples/openresty")
    assert.same({ status = 1, stdout = "", stderr = "" }, found)
  end)
end)
