--- The commands, by name.

---@class pidflo.Command
---@field options? table<string, pidflo.CommandOption> Its own. A name has one kind in all commands
---@field is_filter? boolean It takes one file, which is standard input by default
---@field check? fun(line: pidflo.CommandLine): string? What the line lacks
---@field prepare? fun(line: pidflo.CommandLine): any, integer? What `run` needs, or nil and a status
---@field run fun(line: pidflo.CommandLine, input: pidflo.Input, prepared: any): integer For each file

---@type table<string, pidflo.Command>
return {
  show = require "pidflo.internal.command.show",
  validate = require "pidflo.internal.command.validate",
  convert = require "pidflo.internal.command.convert",
  route = require "pidflo.internal.command.route",
  attach = require "pidflo.internal.command.attach",
  strip = require "pidflo.internal.command.strip",
}
