local expect = require "spec.support.expect"
local fixtures = require "spec.envelopes.fixtures"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"

local sip, entity, multipart = pidflo.sip, fixtures.entity, fixtures.multipart
local URI = "geo:48.25,16.5;u=30"
local HERE = pidflo.geouri.decode(URI)
local ISUP = fixtures.request({ "Content-Type: application/isup" }, "\1\0\r\n\255\26")
local LOCATED = sip.attach(ISUP, { lat = 1, lon = 2 })

local function run(arguments, input)
  return shell.run(shell.lua() .. " bin/pidflo " .. arguments, input)
end

local function refused(status, text, result)
  assert.same({ status, "" }, { result.status, result.stdout })
  expect.contains(result.stderr, text)
end

describe("pidflo attach and strip", function()
  local file, attach
  before_each(function()
    file = shell.write(os.tmpname(), URI)
    attach = "attach --location " .. file
  end)
  after_each(function() os.remove(file) end)

  it("write the library's bytes, and undo each other", function()
    local attached = run(attach, ISUP)
    assert.same({ status = 0, stdout = sip.attach(ISUP, HERE), stderr = "" }, attached)
    assert.same({ status = 0, stdout = ISUP, stderr = "" }, run("strip", attached.stdout))
  end)

  it("take the location from standard input, in any format", function()
    local result = run("attach --location - " .. shell.write(file, ISUP), pidflo.dhcp.encode(HERE))
    assert.near(48.25, pidflo.geo.centroid(sip.decode(result.stdout):select().shape).lat, 1e-4)
  end)

  it("pass on the options", function()
    local options = { replace = true, source = "a.example.com", content_id = "x@example.com" }
    local flags = " --replace --source a.example.com --content-id=x@example.com"
    assert.equal(sip.attach(LOCATED, HERE, options), run(attach .. flags, LOCATED).stdout)
  end)

  it("report a loss, and fail on it if strict", function()
    shell.write(file, sip.attach(ISUP, { locations = HERE.locations, routing_allowed = true }))
    local result = run(attach, LOCATED)
    assert.equal(0, result.status)
    expect.contains(result.stderr, "does not allow routing")
    refused(1, "does not allow routing", run(attach .. " --strict", LOCATED))
  end)

  it("keep SIPp's keywords", function()
    local template = "INVITE sip:[service]@[remote_ip] SIP/2.0\nCall-ID: [call_id]\n"
      .. "Content-Type: application/sdp\nContent-Length: [len]\n\nc=IN IP4 [local_ip]\n"
    local attached = run(attach, template).stdout
    expect.contains(attached, "\nContent-Length: [len]\n\n--")
    assert.equal(template, run("strip", attached).stdout)
    local indented = template:gsub("[^\n]+", "  %0")
    expect.contains(run(attach, indented).stdout, "Content-Length: [len]\n")
  end)

  it("write nothing when they fail", function()
    refused(1, "cut-short", run("strip", LOCATED:sub(1, -9)))
    refused(1, "cut-short", run(attach, LOCATED:sub(1, -9)))
    refused(1, "source", run(attach .. " --source 'a b'", ISUP))
    refused(2, "needs --location", run("attach", ISUP))
    refused(2, "--source needs a value", run(attach .. " --source", ISUP))
    refused(2, "both be standard input", run("attach --location -", ISUP))
    refused(2, "--replace belongs to attach", run("strip --replace", ISUP))
    refused(2, file .. ".none", run(attach .. ".none", ISUP))
    shell.write(file, "geo:91,0")
    refused(1, file .. ":", run(attach, ISUP))
  end)
end)

describe("pidflo convert", function()
  it("reports each part that it leaves out, and fails on that if strict", function()
    local inner = multipart("in", fixtures.part("a", fixtures.pidf(1)), entity({}, "a note"))
    local body =
      multipart("out", fixtures.SDP, entity({ "Content-Type: multipart/mixed;boundary=in" }, inner))
    local message = fixtures.request({ "Content-Type: multipart/mixed;boundary=out" }, body)
    for _, input in ipairs { message, body } do
      local result, lost = run("convert --to xml", input), {}
      for line, type in result.stderr:gmatch('%-:(%d+): warning: the part of type "(.-)"') do
        lost[#lost + 1] = type .. " " .. input:match(("[^\n]*\n"):rep(line - 1) .. "([^\r]*)")
      end
      assert.same({ 0, { "application/sdp v=0", "text/plain a note" } }, { result.status, lost })
      refused(1, "not-carried", run("convert --strict --to sip", input))
    end
  end)

  it("loses nothing of a message that has only locations", function()
    local result = run("convert --strict --to sip", sip.attach(fixtures.request({}, ""), HERE))
    assert.same({ 0, "" }, { result.status, result.stderr })
  end)
end)
