--- pidflo convert --to FORMAT [FILE]
local console = require "pidflo.internal.command.console"
local core = require "pidflo.internal.core"
local formats = require "pidflo.internal.formats.registry"
local hex = require "pidflo.internal.formats.hex"
local options = require "pidflo.internal.command.options"

---@type pidflo.Command
local convert = { options = { to = options.format("encode") }, is_filter = true }

function convert.check(line)
  return not line.to and "convert needs --to FORMAT" or nil
end

function convert.run(line, input)
  local document, findings = console.decode(line, input)
  console.write_findings(io.stderr, input.name, findings)
  if not document then return console.INVALID end

  local format, losses = formats.named[line.to], {}
  local output, _, refusals = format.encode(document, { strict = line.strict, findings = losses })
  console.write_findings(io.stderr, input.name, refusals or losses)
  if not output then return console.INVALID end
  if format.binary and (line.hex or not line.raw and core.output_is_terminal()) then
    output = hex.encode(output) .. "\n"
  end
  io.stdout:write(output)
  return console.SUCCESS
end

return convert
