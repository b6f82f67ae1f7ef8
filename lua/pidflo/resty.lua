--- The location object in the current nginx request. See docs/openresty.md.
local arguments = require "pidflo.internal.arguments"
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"
local files = require "pidflo.internal.files"
local findings = require "pidflo.internal.findings"
local mime = require "pidflo.mime"

---@class pidflo.resty
local resty = {}

---@param size number? Nil if it is not known yet
---@param limit number
---@param report pidflo.Report
---@return boolean
local function admits(size, limit, report)
  if not size or size <= limit then return true end
  local message = ("the body is over the limit of %d bytes (max_size)"):format(limit)
  report:fault("limit", 1, message, "pidflo limits")
  return false
end

--- lua-nginx-module 0.10.26 raises for HTTP/2 and HTTP/3 without a length. That is the client's
--- doing, unlike a call in the wrong phase, and only the wording tells the two apart.
---@param request table ngx.req
---@param report pidflo.Report
---@return boolean
local function receive(request, report)
  local received, problem = pcall(request.read_body)
  if received then return true end
  if not ascii.lower(tostring(problem)):find("content-length", 1, true) then error(problem, 0) end
  report:fault("unreadable", 1, "this server needs a Content-Length with HTTP/2 and HTTP/3")
  return false
end

--- nginx spools a body that outgrows `client_body_buffer_size` to a file.
---@param request table ngx.req
---@param report pidflo.Report
---@param limit number
---@return string? body
local function read_body(request, report, limit)
  if not receive(request, report) then return nil end
  local body = request.get_body_data()
  local path = not body and request.get_body_file()
  if not path then return body or "" end

  local file, problem = io.open(path, "rb")
  if file then
    -- A chunked request has not told its size before.
    if admits(file:seek("end"), limit, report) and file:seek("set") then
      body, problem = files.read_from(file, limit)
    end
    file:close()
  end
  if problem then
    report:fault("unreadable", 1, "the spooled body cannot be read: " .. core.show(problem))
  end
  return body
end

--- The type is judged only if the body is to be a location object.
---@param ngx table
---@param limit number?
---@param content_type string?
---@return string?, string?, pidflo.Finding[]?
local function admitted_body(ngx, limit, content_type)
  local report, coding = findings.report("line", "RFC 9110 8"), ngx.var.http_content_encoding
  limit = limit or core.default_max_size
  if coding and ascii.lower(coding) ~= "identity" then
    return report:refuse(
      "media-type",
      1,
      ('the content coding "%s" is not supported'):format(core.show(coding))
    )
  elseif content_type and core.media_kind(content_type) == "other" then
    return report:refuse(
      "media-type",
      1,
      ('"%s" is not a type of location object'):format(core.show(content_type))
    )
  end
  local body = admits(core.parse_number(ngx.var.http_content_length or ""), limit, report)
    and read_body(ngx.req, report, limit)
  if body and admits(#body, limit, report) then return body end
  return report:failure()
end

--- The bytes of the body, whatever their type. The code "limit" is HTTP's 413.
---@param options? { max_size?: integer }
---@return string?, string?, pidflo.Finding[]?
function resty.body(options)
  options = arguments.options("body", 1, options, { max_size = "limit" })
  local ngx = rawget(_G, "ngx") or error("pidflo.resty.body needs nginx", 2)
  return admitted_body(ngx, options.max_size)
end

--- Reads a bare or multipart body. The codes "limit" and "media-type" are HTTP's 413 and 415.
---@param options? pidflo.DecodeOptions
---@return pidflo.Document?, string?, pidflo.Finding[]?
function resty.read(options)
  options = arguments.options("read", 1, options, arguments.DECODER_OPTIONS)
  local ngx = rawget(_G, "ngx") or error("pidflo.resty.read needs nginx", 2)
  options.content_type = ngx.var.content_type or ""
  local body, message, found = admitted_body(ngx, options.max_size, options.content_type)
  if not body then return nil, message, found end
  return mime.decode(body, options)
end

return resty
