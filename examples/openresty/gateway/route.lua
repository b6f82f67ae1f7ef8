--- POST /route: the service area that the location is most likely in.
local areas = require "gateway.areas"
local reply = require "gateway.reply"
local request = require "gateway.request"

return function()
  local document = request.current_document()
  if not document then return end
  local match, message = areas.set:find(document)
  if match then
    reply.json(200, { area = match.area.properties.name, probability = match.probability })
  elseif not areas.can_route(document) then
    reply.refuse(422, "routing needs a geodetic shape")
  elseif areas.set:overlaps(document) then -- It gives an empty list unless the lookup itself fails.
    reply.refuse(404, "the location is in no service area")
  else
    reply.refuse(422, message)
  end
end
