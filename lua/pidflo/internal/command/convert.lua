--- pidflo convert --to FORMAT [FILE]
local console = require "pidflo.internal.command.console"
local core = require "pidflo.internal.core"
local files = require "pidflo.internal.files"
local findings = require "pidflo.internal.findings"
local formats = require "pidflo.internal.formats.registry"
local hex = require "pidflo.internal.formats.hex"
local options = require "pidflo.internal.command.options"

---@type pidflo.Command
local convert = {
  options = { to = options.format("encode"), map = options.file, areas = options.file },
  is_filter = true,
}

function convert.check(line)
  if not line.to then return "convert needs --to FORMAT" end
  local extra = line.map and "--map" or line.areas and "--areas"
  return extra and line.to ~= "svg" and extra .. " needs --to svg" or nil
end

--- Gives the options of the encoder.
function convert.prepare(line)
  local given = { strict = line.strict }
  if line.map then
    local bytes, problem = files.read(line.map, files.MAX_IMAGE_SIZE)
    if not bytes then return nil, console.misuse(problem) end
    given.map = bytes
  end
  if line.areas then
    local set, status = console.load_areas(line)
    if not set then return nil, status end
    given.areas = set
  end
  return given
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

function convert.run(line, input, given)
  local document, repairs = console.decode(line, input)
  console.write_findings(io.stderr, input.name, repairs)
  if not document then return console.INVALID end
  local lost = lost_parts(line, input)
  console.write_findings(io.stderr, input.name, lost)

  local format, losses = formats.named[line.to], {}
  given.findings = losses
  local output, _, refusals = format.encode(document, given)
  console.write_findings(io.stderr, input.name, refusals or losses)
  if not output or line.strict and lost[1] then return console.INVALID end
  if format.binary and (line.hex or not line.raw and core.output_is_terminal()) then
    output = hex.encode(output) .. "\n"
  end
  io.stdout:write(output)
  return console.SUCCESS
end

return convert
