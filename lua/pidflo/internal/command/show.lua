--- pidflo show FILE...
local console = require "pidflo.internal.command.console"

---@type pidflo.Command
local show = {}

function show.run(line, input)
  local document, findings = console.decode(line, input)
  if not document then
    console.write_findings(io.stderr, input.name, findings)
    return console.INVALID
  end
  io.stdout:write(input.label, tostring(document), "\n")
  return console.SUCCESS
end

return show
