--- The arguments, as a command with its options and files.
local commands = require "pidflo.internal.command.commands"
local core = require "pidflo.internal.core"
local options = require "pidflo.internal.command.options"

local command_line = {}

---@class pidflo.CommandLine
---@field [integer] string The command and its files
---@field [string] string|boolean The options

--- Options may stand before the command, so all are known to the parser.
---@type table<string, pidflo.CommandOption>, table<string, string[]>
local KINDS, OWNERS = setmetatable({}, { __index = options.COMMON }), {}
for name, command in pairs(commands) do
  for option, kind in pairs(command.options or {}) do
    KINDS[option], OWNERS[option] = kind, OWNERS[option] or {}
    table.insert(OWNERS[option], name)
    table.sort(OWNERS[option])
  end
end

---@param arguments string[]
---@return pidflo.CommandLine?
---@return string? problem
function command_line.parse(arguments)
  local line, options_ended, index = {}, false, 1
  while arguments[index] do
    local argument = arguments[index] == "-h" and not options_ended and "--help" or arguments[index]
    local option, rest = argument:match("^%-%-([^=]+)(.*)$")
    local kind, value = KINDS[option], rest and rest:sub(2)
    if options_ended or not argument:find("^%-.") then
      line[#line + 1] = argument
    elseif argument == "--" then
      options_ended = true
    elseif kind == "flag" and value == "" then
      line[option] = true
    elseif type(kind) == "function" then
      if value == "" then
        index, value = index + 1, arguments[index + 1] or ""
      end
      local problem = kind(value, line[option])
      if problem then return nil, ("--%s %s"):format(option, problem) end
      line[option] = value
    else
      return nil, "unknown option " .. core.show(argument)
    end
    index = index + 1
  end
  return line
end

--- Takes the command from the front of the line, and checks the rest against it.
---@param line pidflo.CommandLine
---@return pidflo.Command?
---@return string? problem
function command_line.take_command(line)
  local name = table.remove(line, 1)
  if not name then return nil, "no command given" end
  local command = commands[name]
  if not command then return nil, "unknown command " .. core.show(name) end
  for option, owners in pairs(OWNERS) do
    if line[option] and not (command.options or {})[option] then
      return nil, ("--%s belongs to %s"):format(option, table.concat(owners, " and "))
    end
  end
  local problem = command.check and command.check(line)
  if problem then return nil, problem end
  if command.is_filter then
    if #line > 1 then return nil, name .. " takes one file" end
    line[1] = line[1] or "-"
  elseif #line == 0 then
    return nil, name .. " needs a file, or - for standard input"
  end
  return command
end

return command_line
