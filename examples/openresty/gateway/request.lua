--- The location object that was posted. These functions answer by themselves if there is none.
local pidflo = require "pidflo"
local reply = require "gateway.reply"

local request = {}

local MAX_SIZE = 256 * 1024
local STATUSES = { limit = 413, ["media-type"] = 415 }

---@param strict boolean
---@return pidflo.Document?
function request.document(strict)
  if ngx.req.get_method() ~= "POST" then
    ngx.header["Allow"] = "POST"
    return reply.refuse(405, "POST a location object")
  end
  local document, message, findings = pidflo.resty.read { max_size = MAX_SIZE, strict = strict }
  if document then return document end
  return reply.refuse(STATUSES[findings[1].code] or 400, message, findings)
end

---@param document pidflo.Document
---@return boolean
local function has_expired(document)
  for _, location in ipairs(document.locations) do
    if pidflo.policy(location, ngx.time()).expired then return true end
  end
  for _, other in ipairs(document.others or {}) do
    if has_expired(other) then return true end
  end
  return false
end

--- A document that we may still use.
---@return pidflo.Document?
function request.current_document()
  local document = request.document(false)
  if document and has_expired(document) then
    return reply.refuse(403, "the location has expired")
  end
  return document
end

return request
