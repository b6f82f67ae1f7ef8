--- The pidflo command.
local core = require "pidflo.internal.core"
local files = require "pidflo.internal.files"
local formats = require "pidflo.internal.formats.registry"
local hex = require "pidflo.internal.formats.hex"
local pidflo = require "pidflo"

local command = {}

local SUCCESS, INVALID, MISUSE = 0, 1, 2

local USAGE = [[
Usage: pidflo COMMAND [OPTION]... [FILE]...

Commands:
  show FILE...                print the locations in each file
  validate FILE...            print findings as file:line: severity: message
  convert --to FORMAT [FILE]  write the input in another format

A FILE of - is standard input. Binary input may be raw or in hex.

Options:
  --from FORMAT   the format of the input; by default, told by its content
  --to FORMAT     the format of the output
  --hex           write binary formats in hex; the default on a terminal
  --raw           read and write binary formats as they are
  --strict        fail on any error in the input, and on any loss in the output
  -h, --help      print this help
  --version       print the version

Formats:
  xml             PIDF-LO; HELD and RCS envelopes are read too
  tlv             the TLVs of RFC 7035
  dhcp, dhcp123   DHCP options; coordinates are written as option 144, or as 123
  dhcp6           DHCPv6 options
  lldp            LLDP-MED
  sip             a SIP message; written as its location headers and body
  mime            a MIME body (read only)
  geouri          a geo: URI
  geojson         GeoJSON; reading it needs cjson or dkjson
  json            the Lua tables as JSON; so does reading this
  svg             a picture (written only)

Exit status: 0 success, 1 invalid input, 2 misuse or a file that cannot be read or written.
]]

local FLAGS = { hex = true, raw = true, strict = true, help = true, version = true }
local DIRECTIONS = { from = "decode", to = "encode" }

---@class pidflo.CommandLine
---@field [integer] string The command and its files
---@field from? string
---@field to? string
---@field hex? boolean
---@field raw? boolean
---@field strict? boolean
---@field help? boolean
---@field version? boolean

---@param message string
---@return integer
local function misuse(message)
  io.stderr:write("pidflo: ", message, "\n")
  return MISUSE
end

---@param stream file*
---@param name string
---@param findings pidflo.Finding[]?
local function write_findings(stream, name, findings)
  for _, finding in ipairs(findings or {}) do
    local place = finding.path or ("%d"):format(finding.line or finding.offset)
    stream:write(
      ("%s:%s: %s: %s [%s, %s]\n"):format(
        name,
        place,
        finding.severity,
        finding.message,
        finding.code,
        finding.ref
      )
    )
  end
end

---@type table<string, fun(line: pidflo.CommandLine, name: string, bytes: string): integer>
local actions = {}

function actions.show(line, name, bytes)
  local document, _, findings = formats.decode(bytes, line.from, { strict = line.strict }, line.raw)
  write_findings(io.stderr, name, findings)
  if not document then return INVALID end
  io.stdout:write(#line > 1 and name .. ": " or "", tostring(document), "\n")
  return SUCCESS
end

function actions.validate(line, name, bytes)
  local document, _, findings = formats.decode(bytes, line.from, { strict = true }, line.raw)
  write_findings(io.stdout, name, document and document.findings or findings)
  return document and SUCCESS or INVALID
end

function actions.convert(line, name, bytes)
  local document, _, findings = formats.decode(bytes, line.from, { strict = line.strict }, line.raw)
  write_findings(io.stderr, name, document and document.findings or findings)
  if not document then return INVALID end

  local format, losses = formats.named[line.to], {}
  local output, _, refusals = format.encode(document, { strict = line.strict, findings = losses })
  write_findings(io.stderr, name, refusals or losses)
  if not output then return INVALID end
  if format.binary and (line.hex or not line.raw and core.output_is_terminal()) then
    output = hex.encode(output) .. "\n"
  end
  io.stdout:write(output)
  return SUCCESS
end

---@param arguments string[]
---@return pidflo.CommandLine?
---@return string? problem
local function parse(arguments)
  local line, options_ended, index = {}, false, 1
  while arguments[index] do
    local argument = arguments[index] == "-h" and not options_ended and "--help" or arguments[index]
    local option, value = argument:match("^%-%-([a-z]+)=?(.*)$")
    if options_ended or not argument:find("^%-.") then
      line[#line + 1] = argument
    elseif argument == "--" then
      options_ended = true
    elseif FLAGS[option] and value == "" then
      line[option] = true
    elseif DIRECTIONS[option] then
      if value == "" then
        index, value = index + 1, arguments[index + 1] or ""
      end
      if not (formats.named[value] or {})[DIRECTIONS[option]] then
        return nil, ('--%s needs a format, and cannot take "%s"'):format(option, core.show(value))
      end
      line[option] = value
    else
      return nil, "unknown option " .. core.show(argument)
    end
    index = index + 1
  end
  return line
end

--- Takes the command from the front of the line.
---@param line pidflo.CommandLine
---@return function? action
---@return string? problem
local function choose_action(line)
  local name = table.remove(line, 1)
  if not name then return nil, "no command given" end
  if not actions[name] then return nil, "unknown command " .. core.show(name) end
  if name == "convert" then
    if not line.to then return nil, "convert needs --to FORMAT" end
    if #line > 1 then return nil, "convert takes one file" end
    line[1] = line[1] or "-"
  elseif line.to then
    return nil, "--to belongs to convert"
  elseif #line == 0 then
    return nil, name .. " needs a file, or - for standard input"
  end
  return actions[name]
end

---@param path string
---@return string? bytes
---@return string? problem
local function read(path)
  if path == "-" then return files.read_from(io.stdin) end
  return files.read(path)
end

--- Runs the command line, and gives the exit status.
---@param arguments string[]
---@return integer
function command.run(arguments)
  local line, problem = parse(arguments)
  if line and (line.help or line.version) then
    io.stdout:write(line.help and USAGE or "pidflo " .. pidflo._VERSION .. "\n")
    return SUCCESS
  end
  local action
  if line then
    action, problem = choose_action(line)
  end
  if not action then return misuse(problem .. "; try pidflo --help") end

  local status = SUCCESS
  for _, path in ipairs(line) do
    local bytes, failure = read(path)
    status = math.max(status, bytes and action(line, core.escape(path), bytes) or misuse(failure))
  end
  local written, failure = io.stdout:flush()
  return written and status or misuse("standard output: " .. failure)
end

return command
