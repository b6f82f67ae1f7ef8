--- What all commands share: their exit statuses, their input and their complaints.
local areas = require "pidflo.areas"
local core = require "pidflo.internal.core"
local files = require "pidflo.internal.files"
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

---@param line pidflo.CommandLine
---@param path string
---@return pidflo.Input?
---@return string? problem
function console.read(line, path)
  local bytes, problem
  if path == "-" then
    bytes, problem = files.read_from(io.stdin)
  else
    bytes, problem = files.read(path)
  end
  local name = core.escape(path)
  return bytes and { name = name, label = #line > 1 and name .. ": " or "", bytes = bytes }, problem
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

--- Those of --areas.
---@param line pidflo.CommandLine
---@return pidflo.AreaSet?
---@return integer status If there is no set
function console.load_areas(line)
  local set, message, findings = areas.load(line.areas, { strict = line.strict })
  -- Only a file that cannot be read fails without a finding.
  if not set and not findings[1] then return nil, console.misuse(message) end
  console.write_findings(io.stderr, core.escape(line.areas), set and set.findings or findings)
  return set, console.INVALID
end

--- Writes an edited message, or why there is none. SIPp fills in `[len]` itself, so that stays.
---@param input pidflo.Input
---@param edited string?
---@param findings pidflo.Finding[]?
---@return integer status
function console.write_edited(input, edited, findings)
  console.write_findings(io.stderr, input.name, findings)
  if not edited then return console.INVALID end
  local name = input.bytes:gsub("\n\r?\n.*", ""):match("(\n[ \t]*[%a-]+[ \t]*:[ \t]*)%[len%]")
  if name then edited = edited:gsub("(" .. name:gsub("%-", "%%-") .. ")%d+", "%1[len]", 1) end
  io.stdout:write(edited)
  return console.SUCCESS
end

return console
