--- A script for wrk. Its argument is a path to post a good document to, or "mixed".
--- A second argument names a file of documents to post instead, one to a line.
-- luacheck: globals wrk setup init request response done statuses
local threads, requests, sent = {}, {}, 0

local function add(path, body, accept, content_type)
  local headers = { ["Content-Type"] = content_type or "application/pidf+xml", ["Accept"] = accept }
  requests[#requests + 1] = wrk.format("POST", path, headers, body)
end

--- Each round has other names and numbers, so that a cache or a dictionary would grow.
local function add_mixed(good, round)
  local own = good:gsub("trolley7", "t" .. round):gsub(
    "<gp:usage%-rules/>",
    ('%%0<x:n%d xmlns:x="urn:example:%d"/>'):format(round, round)
  )
  for _, accept in ipairs {
    "*/*",
    "application/geo+json",
    "application/pidf+xml",
    "image/svg+xml",
    "application/octet-stream",
  } do
    add("/convert", own, accept)
  end
  add("/route", own)
  add("/validate", own)
  add("/validate", (own:gsub(">40<", ">-" .. round .. "<")))
  add("/route", own:sub(1, round % #own))
  add("/route", own:sub(1, round % #own) .. "\255&" .. own:sub(round % #own + 2))
  add("/convert", own, nil, "image/png")
  if round % 100 == 0 then add("/route", own .. (" "):rep(100 * 1024)) end
  if round % 500 == 0 then add("/route", own .. (" "):rep(300 * 1024)) end
end

local FIND_SERVICE = '<findService xmlns="urn:ietf:params:xml:ns:lost1" serviceBoundary="%s">'
  .. '<location id="n%d" profile="geodetic-2d"><Point xmlns="http://www.opengis.net/gml" '
  .. 'srsName="urn:ogc:def:crs:EPSG::4326"><pos>%s</pos></Point></location>'
  .. '<service>urn:service:sos.s%d</service><n%d xmlns="urn:example:%d"/></findService>'

--- In the example's town, in the benchmark's country, and nowhere.
local function add_lost(round)
  local inland = ("%.3f %.3f"):format(33 + round % 97 / 8, -118 + round / 60)
  for _, position in ipairs { "-41.27 173.3", inland, "91 " .. round } do
    local body = FIND_SERVICE
      :format(round % 2 == 0 and "value" or "reference", round, position, round, round, round)
    add("/lost", body, nil, "application/lost+xml")
    if position == inland then add("/lost", body:sub(1, round % #body) .. "\255") end
  end
end

function setup(thread)
  threads[#threads + 1] = thread
end

function init(arguments)
  local file = assert(io.open("examples/indoor.xml"))
  local good = file:read("*a")
  file:close()
  statuses = {}
  if arguments[2] then
    for body in io.lines(arguments[2]) do
      add(arguments[1], body)
    end
    return
  end
  if arguments[1] ~= "mixed" then return add(arguments[1], good) end
  for round = 1, 2000 do
    add_mixed(good, round)
    add_lost(round)
  end
end

function request()
  sent = sent + 1
  return requests[sent % #requests + 1]
end

function response(status)
  statuses[status] = (statuses[status] or 0) + 1
end

function done()
  for status, count in pairs(threads[1]:get("statuses")) do
    print(("status %d: %d"):format(status, count))
  end
end
