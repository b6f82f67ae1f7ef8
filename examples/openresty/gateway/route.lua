--- POST /route: the service area that the location is most likely in.
local areas = require "gateway.areas"
local pidflo = require "pidflo"
local reply = require "gateway.reply"
local request = require "gateway.request"

--- Whether the document has anything of the kind that our areas are made of.
---@param document pidflo.Document
---@return any
local function is_routable(document)
  local selected = document:select()
  return document:select { want = "shape" }
    or selected and selected.relative and pidflo.geo.resolve(selected)
    or areas.has_addresses and document:select { want = "civic" }
end

return function()
  local document = request.current_document()
  if not document then return end
  local match, message = areas.set:find(document)
  if match then
    reply.json(200, { area = match.area.properties.name, probability = match.probability })
  elseif not is_routable(document) then
    reply.refuse(422, "routing needs a geodetic shape")
  elseif areas.set:overlaps(document) then -- It gives an empty list unless the lookup itself fails.
    reply.refuse(404, "the location is in no service area")
  else
    reply.refuse(422, message)
  end
end
