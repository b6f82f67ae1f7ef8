--- pidflo convert --to FORMAT [FILE]
local console = require "pidflo.internal.command.console"
local core = require "pidflo.internal.core"
local findings = require "pidflo.internal.findings"
local formats = require "pidflo.internal.formats.registry"
local hex = require "pidflo.internal.formats.hex"
local options = require "pidflo.internal.command.options"

---@type pidflo.Command
local convert = { options = { to = options.format("encode") }, is_filter = true }

function convert.check(line)
  return not line.to and "convert needs --to FORMAT" or nil
end

---@param line pidflo.CommandLine
---@param input pidflo.Input
---@return pidflo.Finding[]
local function lost_parts(line, input)
  local report = findings.report("line", "RFC 2046 5.1")
  for _, part in ipairs(formats.other_parts(input.bytes, line.from)) do
    local message = 'the part of type "%s" is no location, and is left out'
    report:warn("not-carried", part.line, message:format(core.show(part.content_type)))
  end
  return report:list()
end

function convert.run(line, input)
  local document, repairs = console.decode(line, input)
  console.write_findings(io.stderr, input.name, repairs)
  if not document then return console.INVALID end
  local lost = lost_parts(line, input)
  console.write_findings(io.stderr, input.name, lost)

  local format, losses = formats.named[line.to], {}
  local output, _, refusals = format.encode(document, { strict = line.strict, findings = losses })
  console.write_findings(io.stderr, input.name, refusals or losses)
  if not output or line.strict and lost[1] then return console.INVALID end
  if format.binary and (line.hex or not line.raw and core.output_is_terminal()) then
    output = hex.encode(output) .. "\n"
  end
  io.stdout:write(output)
  return console.SUCCESS
end

return convert
