--- Reads a file, and tells its format by its content.
local arguments = require "pidflo.internal.arguments"
local core = require "pidflo.internal.core"
local files = require "pidflo.internal.files"
local formats = require "pidflo.internal.formats.registry"

---@param path string
---@param options? pidflo.DecodeOptions
---@return pidflo.Document?
---@return string? problem
---@return pidflo.Finding[]?
return function(path, options)
  arguments.check("load", 1, path, "string")
  options = arguments.options("load", 2, options, arguments.DECODER_OPTIONS)
  local bytes, problem = files.read(path, options.max_size)
  if not bytes then return nil, problem, {} end
  local document, message, findings = formats.decode(bytes, nil, options)
  if document then return document end
  return nil, core.escape(path) .. ": " .. message, findings
end
