--- Reads bytes in any format: what `load` is to a file.
local arguments = require "pidflo.internal.arguments"
local core = require "pidflo.internal.core"
local formats = require "pidflo.internal.formats.registry"

---@class pidflo.ParseOptions: pidflo.DecodeOptions
---@field format? string As the command's `--from`. Without it, the content tells.

---@param bytes string
---@param options? pidflo.ParseOptions
---@return pidflo.Document?
---@return string? problem
---@return pidflo.Finding[]?
return function(bytes, options)
  arguments.check("parse", 1, bytes, "string")
  options = arguments.options("parse", 2, options, arguments.DECODER_OPTIONS, { format = "string" })
  local name = options.format
  if name and not (formats.named[name] or {}).decode then
    error(("bad argument #2 to 'parse' (no format \"%s\" can be read)"):format(core.show(name)), 2)
  end
  options.format = nil
  return formats.decode(bytes, name, options)
end
