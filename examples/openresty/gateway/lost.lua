--- POST /lost: a LoST server (RFC 5222) over the service areas.
local areas = require "gateway.areas"
local pidflo = require "pidflo"
local reply = require "gateway.reply"

local BODY_OPTIONS = { max_size = 256 * 1024 }

---@param kind string
---@param message string
---@return string
local function errors(kind, message)
  return assert(pidflo.lost.encode { type = "errors", source = areas.source,
    errors = { { type = kind, message = message, lang = "en" } } })
end

---@return string
local function answer()
  if not areas.lost then return errors("internalError", "no service area has a URI") end
  local body, message = pidflo.resty.body(BODY_OPTIONS)
  return body and areas.lost:answer(body, ngx.time()) or errors("badRequest", message)
end

-- RFC 5222 14: errors too go under 200, and no other status carries LoST.
return function()
  if ngx.req.get_method() == "POST" then
    return reply.send(200, "application/lost+xml", answer())
  end
  ngx.header["Allow"] = "POST"
  reply.refuse(405, "POST a LoST request")
end
