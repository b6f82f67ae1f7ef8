--- POST /convert: the location in the format that Accept asks for.
local cjson = require "cjson"
local pidflo = require "pidflo"
local reply = require "gateway.reply"
local request = require "gateway.request"

---@param document pidflo.Document
---@return string?, string?, pidflo.Finding[]?
local function to_geojson(document)
  local collection, message, findings = pidflo.geojson.encode(document)
  return collection and cjson.encode(collection), message, findings
end

--- In the order in which we prefer them.
local REPRESENTATIONS = {
  { type = "application/json", encode = cjson.encode },
  { type = "application/geo+json", encode = to_geojson },
  { type = "application/pidf+xml", encode = pidflo.encode },
  { type = "image/svg+xml", encode = pidflo.svg.encode },
  { type = "application/octet-stream", encode = pidflo.dhcp.encode },
}

--- RFC 9110 12.5.1: the most specific range that matches a type gives its quality.
---@param accept string
---@return { type: string, encode: function }?
local function negotiate(accept)
  local qualities, best, best_quality = {}, nil, 0
  for range in accept:lower():gmatch("[^,]+") do
    qualities[range:match("[^;%s]+") or ""] = tonumber(range:match(";%s*q=([%d.]+)") or 1) or 0
  end
  for _, candidate in ipairs(REPRESENTATIONS) do
    local family = candidate.type:match("^.-/") .. "*"
    local quality = qualities[candidate.type] or qualities[family] or qualities["*/*"] or 0
    if quality > best_quality then
      best, best_quality = candidate, quality
    end
  end
  return best
end

return function()
  local document = request.current_document()
  if not document then return end
  local representation = negotiate(ngx.var.http_accept or "*/*")
  if not representation then return reply.refuse(406, "no type in Accept is on offer") end
  local body, message, findings = representation.encode(document)
  if not body then return reply.refuse(422, message, findings) end
  ngx.header["Vary"] = "Accept"
  reply.send(200, representation.type, body)
end
