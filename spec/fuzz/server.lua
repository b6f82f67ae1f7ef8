--- Any bytes as a request to a LoST server, and as the properties of its area.
local land = require "spec.support.land"
local pidflo = require "pidflo"
local town = require "spec.support.lost_server"

local SERVER = town.server { service = town.SOS, uris = { "sip:any@example.org" } }
local FIELDS = { "name", "number", "id", "updated", "expires", "uri", "service" }

local function check_answer(server, request)
  local xml = server:answer(request, town.NOW)
  local answer, message = pidflo.lost.decode(xml, { strict = true, max_size = 2 ^ 24 })
  assert(answer, tostring(message) .. " in the answer " .. xml)
  assert(not answer.errors or #answer.errors == 1 and answer.errors[1].type ~= "internalError", xml)
  return answer
end

return function(input)
  check_answer(SERVER, input)

  local field = FIELDS[#input % #FIELDS + 1]
  local properties = { uri = "sip:desk@example.org" }
  properties[field] = input:sub(1, 40)
  local set = town.set(town.area(properties, { land.box(0, 0, 1, 1) }))
  local server, message = pidflo.lost.server(set, { source = town.SOURCE })
  assert(server or field == "uri" or field == "service", message)
  if not server then return end
  assert(check_answer(server, town.REQUESTS[1]).mappings or field == "service", "no mapping")
  check_answer(server, town.request("listServices", "", ""))
end
