--- GET /: the page, and the files that it loads.
local formats = require "gateway.formats"
local reply = require "gateway.reply"
local request = require "gateway.request"

local page = {}

local TYPES = {
  ["index.html"] = "text/html; charset=utf-8",
  ["page.css"] = "text/css; charset=utf-8",
  ["page.js"] = "text/javascript; charset=utf-8",
  ["dom.js"] = "text/javascript; charset=utf-8",
  ["findings.js"] = "text/javascript; charset=utf-8",
  ["message.js"] = "text/javascript; charset=utf-8",
  ["results.js"] = "text/javascript; charset=utf-8",
  ["example.xml"] = "application/pidf+xml",
  ["icon.svg"] = "image/svg+xml",
}

-- The picture is a blob in an <img>, where no script runs. Trusted types shut off innerHTML.
local POLICY = table.concat({
  "default-src 'none'", "script-src 'self'", "style-src 'self'", "img-src 'self' blob:",
  "connect-src 'self'", "base-uri 'none'", "form-action 'none'", "frame-ancestors 'none'",
  "require-trusted-types-for 'script'", "trusted-types 'none'",
}, "; ")

---@type table<string, { type: string, body: string }>
local files = {}

---@return string
local function format_options()
  local options = {}
  for _, format in ipairs(formats.all) do
    if not format.written_only then
      options[#options + 1] = ('<option value="%s">%s</option>'):format(format.name, format.label)
    end
  end
  return table.concat(options)
end

--- For init_by_lua.
---@param folder string
function page.load(folder)
  for name, content_type in pairs(TYPES) do
    local file = assert(io.open(folder .. "/" .. name, "rb"))
    files["/" .. name] = { type = content_type, body = assert(file:read("*a")) }
    file:close()
  end
  local index = files["/index.html"]
  local words = { FORMATS = format_options(), MAX_SIZE = request.max_size }
  index.body = index.body:gsub("@([%u_]+)@", words)
  files["/"] = index
end

function page.serve()
  local file, method = files[ngx.var.uri], ngx.req.get_method()
  if not file then return ngx.exit(404) end
  if method ~= "GET" and method ~= "HEAD" then
    ngx.header["Allow"] = "GET, HEAD"
    return reply.refuse(405, "GET the page")
  end
  ngx.header["Content-Security-Policy"] = POLICY
  ngx.header["X-Content-Type-Options"] = "nosniff"
  reply.send(200, file.type, file.body)
end

return page
