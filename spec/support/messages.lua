--- Pieces of SIP and MIME to build messages from.
local xml = require "spec.support.xml"

local messages = {}

local CRLF = "\r\n"

--- A document on one line, which its radius tells from others.
function messages.pidf(radius)
  return xml.document(xml.circle(nil, tostring(radius or 30)))
end

function messages.entity(headers, body)
  return table.concat(headers, CRLF) .. (headers[1] and CRLF or "") .. CRLF .. body
end

--- A location part with the Content-ID <name@example.org>, and perhaps one more header.
function messages.part(name, body, header)
  local id = ("Content-ID: <%s@example.org>"):format(name)
  return messages.entity({ "Content-Type: application/pidf+xml", id, header }, body)
end

messages.SDP = messages.entity({ "Content-Type: application/sdp" }, "v=0\r\ns=harbour\r\n")

function messages.multipart(boundary, ...)
  local delimiter = "--" .. boundary
  return delimiter .. CRLF .. table.concat({ ... }, CRLF .. delimiter .. CRLF)
    .. CRLF .. delimiter .. "--" .. CRLF
end

--- The headers start on line 2, and a true Content-Length follows them.
function messages.request(headers, body)
  local lines = { "INVITE sip:desk@example.net SIP/2.0" }
  for i, header in ipairs(headers) do
    lines[i + 1] = header
  end
  lines[#lines + 1] = ("Content-Length: %d"):format(#body)
  return messages.entity(lines, body)
end

--- A request whose body is these parts, with the boundary "fence". The body starts on line 6.
function messages.invite(geolocation, ...)
  return messages.request(
    { "Geolocation: " .. geolocation, "Content-Type: multipart/mixed;boundary=fence" },
    messages.multipart("fence", ...))
end

--- What `sip.encode` gave, as a request.
function messages.sent(message)
  local lines = {}
  for name, value in pairs(message.headers) do
    lines[#lines + 1] = name .. ": " .. value
  end
  table.sort(lines)
  return "MESSAGE sip:desk@example.net SIP/2.0\r\n" .. messages.entity(lines, message.body)
end

function messages.base64(bytes)
  local digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
  local text = bytes:gsub("..?.?", function(group)
    local a, b, c = (group .. "\0\0"):byte(1, 3)
    local bits, quantum = (a * 256 + b) * 256 + c, ""
    for place = 3, 3 - #group, -1 do
      local index = math.floor(bits / 64 ^ place) % 64 + 1
      quantum = quantum .. digits:sub(index, index)
    end
    return quantum .. ("="):rep(3 - #group)
  end)
  return (text:gsub(("."):rep(76), "%0\r\n"))
end

function messages.quoted_printable(bytes)
  return (bytes:gsub(("."):rep(20), "%0\1"):gsub("[=\128-\255]", function(byte)
    return ("=%02X"):format(byte:byte())
  end):gsub("\1", "=\r\n"))
end

return messages
