--- The kinds of option. One that takes a value is a function that says what is wrong with it.
local core = require "pidflo.internal.core"
local formats = require "pidflo.internal.formats.registry"

local options = {}

---@alias pidflo.CommandOption "flag"|fun(value: string, earlier?: string): string?

---@param direction "decode"|"encode"
---@return pidflo.CommandOption
function options.format(direction)
  return function(value)
    if (formats.named[value] or {})[direction] then return nil end
    return ('needs a format, and cannot take "%s"'):format(core.show(value))
  end
end

---@param value string
---@param earlier? string
---@return string? problem
function options.file(value, earlier)
  return value == "" and "needs a file" or earlier and "takes one file" or nil
end

---@param value string
---@return string? problem
function options.text(value)
  return value == "" and "needs a value" or nil
end

--- Those that every command takes.
---@type table<string, pidflo.CommandOption>
options.COMMON = {
  from = options.format("decode"),
  hex = "flag", raw = "flag", strict = "flag", help = "flag", version = "flag",
}

return options
