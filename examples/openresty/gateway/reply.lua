--- Answers. None is written to a log, so no position can end up in one.
local cjson = require "cjson"

local reply = {}

---@param status integer
---@param content_type string
---@param body string
function reply.send(status, content_type, body)
  ngx.status = status
  ngx.header["Content-Type"], ngx.header["Content-Length"] = content_type, #body
  ngx.header["Cache-Control"] = "no-store"
  ngx.print(body)
end

---@param status integer
---@param value table
function reply.json(status, value)
  reply.send(status, "application/json", cjson.encode(value) .. "\n")
end

---@param status integer
---@param message string
---@param findings? pidflo.Finding[]
function reply.refuse(status, message, findings)
  reply.json(status, { error = message, findings = findings })
end

return reply
