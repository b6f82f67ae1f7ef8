--- pidflo attach --location FILE [MESSAGE]
local console = require "pidflo.internal.command.console"
local options = require "pidflo.internal.command.options"
local sip = require "pidflo.sip"

---@type pidflo.Command
local attach = {
  options = {
    location = options.file, replace = "flag", source = options.text, ["content-id"] = options.text,
  },
  is_filter = true,
}

function attach.check(line)
  if not line.location then return "attach needs --location FILE" end
  if line.location == "-" and (line[1] or "-") == "-" then
    return "the location and the message cannot both be standard input"
  end
end

function attach.prepare(line)
  local input, problem = console.read(line, line.location)
  if not input then return nil, console.misuse(problem) end
  local document, findings = console.decode(line, input)
  console.write_findings(io.stderr, input.name, findings)
  return document, console.INVALID
end

---@param document pidflo.Document
function attach.run(line, input, document)
  local losses = {}
  local edited, _, refusals = sip.attach(input.bytes, document, {
    replace = line.replace, source = line.source, content_id = line["content-id"],
    strict = line.strict, findings = losses,
  })
  return console.write_edited(input, edited, refusals or losses)
end

return attach
