--- pidflo validate FILE...
local console = require "pidflo.internal.command.console"

---@type pidflo.Command
local validate = {}

function validate.run(line, input)
  local document, findings = console.decode(line, input, true)
  console.write_findings(io.stdout, input.name, findings)
  return document and console.SUCCESS or console.INVALID
end

return validate
