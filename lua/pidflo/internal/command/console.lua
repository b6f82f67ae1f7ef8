--- What all commands share: their exit statuses, their input and their complaints.
local formats = require "pidflo.internal.formats.registry"

local console = { SUCCESS = 0, INVALID = 1, MISUSE = 2 }

---@class pidflo.Input
---@field name string The path, fit for a terminal
---@field label string What starts a result: the name, if there are several files
---@field bytes string

---@param message string
---@return integer status
function console.misuse(message)
  io.stderr:write("pidflo: ", message, "\n")
  return console.MISUSE
end

---@param stream file*
---@param name string
---@param findings pidflo.Finding[]?
function console.write_findings(stream, name, findings)
  for _, finding in ipairs(findings or {}) do
    local place = finding.path or ("%d"):format(finding.line or finding.offset)
    stream:write(("%s:%s: %s: %s [%s, %s]\n")
      :format(name, place, finding.severity, finding.message, finding.code, finding.ref))
  end
end

---@param line pidflo.CommandLine
---@param input pidflo.Input
---@param strict? boolean
---@return pidflo.Document?
---@return pidflo.Finding[]? findings Of the document, or of the failure
function console.decode(line, input, strict)
  local document, _, findings =
    formats.decode(input.bytes, line.from, { strict = strict or line.strict }, line.raw)
  return document, document and document.findings or findings
end

return console
