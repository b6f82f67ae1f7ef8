--- The location object that was posted. These functions answer by themselves if there is none.
local pidflo = require "pidflo"
local reply = require "gateway.reply"

local MAX_SIZE = 256 * 1024
local STATUSES = { limit = 413, ["media-type"] = 415 }

local request = { max_size = MAX_SIZE }

---@generic T
---@param read fun(options: table): T?, string?, pidflo.Finding[]?
---@param options table
---@return T?
local function posted(read, options)
  if ngx.req.get_method() ~= "POST" then
    ngx.header["Allow"] = "POST"
    return reply.refuse(405, "POST a location object")
  end
  local result, message, findings = read(options)
  if result then return result end
  return reply.refuse(STATUSES[findings[1].code] or 400, message, findings)
end

---@return string?
function request.bytes()
  return posted(pidflo.resty.body, { max_size = MAX_SIZE })
end

---@param strict boolean
---@return pidflo.Document?
function request.document(strict)
  return posted(pidflo.resty.read, { max_size = MAX_SIZE, strict = strict })
end

---@param document pidflo.Document
---@return boolean
function request.has_expired(document)
  for _, location in ipairs(document.locations) do
    if pidflo.policy(location, ngx.time()).expired then return true end
  end
  for _, other in ipairs(document.others or {}) do
    if request.has_expired(other) then return true end
  end
  return false
end

--- A document that we may still use.
---@return pidflo.Document?
function request.current_document()
  local document = request.document(false)
  if document and request.has_expired(document) then
    return reply.refuse(403, "the location has expired")
  end
  return document
end

return request
