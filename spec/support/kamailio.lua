--- Starts the example proxy, or another Kamailio configuration, on loopback.
local shell = require "spec.support.shell"

local kamailio = {}
kamailio.__index = kamailio

local function is_running(pid)
  return shell.run(("grep -q '^State:.[^Z]' /proc/%s/status"):format(pid)).status == 0
end

local function try_port(port, options)
  local log, variables = os.tmpname(), {}
  for name, value in pairs(options.env or {}) do
    variables[#variables + 1] = name .. "=" .. shell.quote(value)
  end
  local command = ("%s examples/kamailio/start %d %s >%s 2>&1 & echo $!")
    :format(table.concat(variables, " "), port, shell.quote(options.config or ""), log)
  local server = setmetatable({ port = port, next_port = port + 10, log_path = log }, kamailio)
  server.pid = shell.run(command).stdout:match("%d+")
  for _ = 1, 200 do
    -- This comes once the port is its own, so no other server is ever spoken to.
    if server:log():find("The proxy is at", 1, true) then return server end
    if not is_running(server.pid) then break end
    shell.run("sleep 0.1")
  end
  return nil, server:stop()
end

--- Gives { port, next_port }. `options.config` is a file without `listen` lines, whose folder
--- becomes the working directory, and `options.env` has variables for it, by name.
function kamailio.start(options)
  local problem
  for port = 15461, 15465 do
    local server
    server, problem = try_port(port, options or {})
    if server then return server end
  end
  error("Kamailio does not start: " .. problem)
end

function kamailio:log()
  return shell.read(self.log_path)
end

--- Gives the log.
function kamailio:stop()
  if is_running(self.pid) then shell.run("kill " .. self.pid) end
  for _ = 1, 100 do
    if not is_running(self.pid) then break end
    shell.run("sleep 0.1")
  end
  local log = self:log()
  os.remove(self.log_path)
  return log
end

return kamailio
