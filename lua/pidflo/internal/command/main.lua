--- The pidflo command.
local command_line = require "pidflo.internal.command.line"
local console = require "pidflo.internal.command.console"
local pidflo = require "pidflo"
local usage = require "pidflo.internal.command.usage"

local main = {}

---@param command pidflo.Command
---@param line pidflo.CommandLine
---@return integer status The worst of all the files
local function run_on_files(command, line)
  local prepared, refusal
  if command.prepare then
    prepared, refusal = command.prepare(line)
    if not prepared then return refusal end
  end
  local worst = console.SUCCESS
  for _, path in ipairs(line) do
    local input, problem = console.read(line, path)
    worst = math.max(worst, input and command.run(line, input, prepared) or console.misuse(problem))
  end
  local written, problem = io.stdout:flush()
  return written and worst or console.misuse("standard output: " .. problem)
end

--- Runs the command line, and gives the exit status.
---@param arguments string[]
---@return integer
function main.run(arguments)
  local line, problem = command_line.parse(arguments)
  if line and (line.help or line.version) then
    io.stdout:write(line.help and usage or "pidflo " .. pidflo._VERSION .. "\n")
    return console.SUCCESS
  end
  local command
  if line then
    command, problem = command_line.take_command(line)
  end
  if not command then return console.misuse(problem .. "; try pidflo --help") end
  return run_on_files(command, line)
end

return main
