--- Starts the example gateway on loopback.
local shell = require "spec.support.shell"

local gateway = {}
gateway.__index = gateway

local function sleep(seconds)
  shell.run("sleep " .. seconds)
end

function gateway:url(path)
  return ("http://127.0.0.1:%d%s"):format(self.port, path)
end

local function try_port(port, areas, devices)
  local log = os.tmpname()
  local started = shell.run(("examples/openresty/start %d %s %s >%s 2>&1 & echo $!")
    :format(port, shell.quote(areas or ""), shell.quote(devices or ""), log))
  local server =
    setmetatable({ port = port, log = log, pid = started.stdout:match("%d+") }, gateway)
  for _ = 1, 100 do
    server.folder = shell.read(log):match("its log in (%S+)%. ")
    -- nginx writes this file once the port is its own, so no other server is ever spoken to.
    local pid_file = server.folder and io.open(server.folder .. "/nginx.pid")
    server.master = pid_file and pid_file:read("*l")
    if pid_file then pid_file:close() end
    if server.master then return server end
    if shell.read(log):find("%[emerg%]") or shell.read(log):find("%[error%]") then break end
    sleep("0.1")
  end
  return nil, server:stop()
end

--- `areas` and `devices` are the paths of files, if the example's own will not do.
function gateway.start(areas, devices)
  local problem
  for port = 18417, 18421 do
    local server
    server, problem = try_port(port, areas, devices)
    if server then return server end
  end
  error("the gateway does not start: " .. problem)
end

--- Gives what nginx has written to its error log.
function gateway:stop()
  shell.run("kill " .. self.pid)
  for _ = 1, 100 do
    if not self.folder or shell.run("test -d " .. self.folder).status ~= 0 then break end
    sleep("0.1")
  end
  local log = shell.read(self.log)
  os.remove(self.log)
  return log
end

--- Gives { status, type, body }. `headers` is a list of lines.
function gateway:post(path, body, headers)
  local command = { "curl -s --noproxy '*' --data-binary @- -w '\\n%{http_code} %{content_type}'" }
  for _, header in ipairs(headers or { "Content-Type: application/pidf+xml" }) do
    command[#command + 1] = "-H " .. shell.quote(header)
  end
  command[#command + 1] = self:url(path)
  local output = shell.run(table.concat(command, " "), body).stdout
  local reply, status, content_type = output:match("^(.*)\n(%d+) ([^\n]*)$")
  return { status = tonumber(status), type = content_type, body = reply }
end

--- The process ids of the workers.
function gateway:workers()
  local pids, path = {}, ("/proc/%s/task/%s/children"):format(self.master, self.master)
  for pid in shell.read(path):gmatch("%d+") do
    pids[#pids + 1] = pid
  end
  return pids
end

--- The memory of each worker in KiB: what is resident, or another line of smaps.
function gateway:worker_memory(kind)
  local sizes = {}
  for i, pid in ipairs(self:workers()) do
    local rollup = shell.read("/proc/" .. pid .. "/smaps_rollup")
    sizes[i] = tonumber(rollup:match("\n" .. (kind or "Rss") .. ":%s*(%d+)"))
  end
  return sizes
end

--- Reloads as docs/openresty.md says, and waits until the old workers are gone or it has failed.
function gateway:reload()
  local old, logged = self:workers(), #shell.read(self.log)
  local command = "PATH=$PATH:/usr/sbin; $(command -v openresty || command -v nginx) "
    .. "-p %s -c nginx.conf -e stderr -s reload"
  local result = shell.run(command:format(shell.quote(self.folder)))
  assert(result.status == 0, result.stderr)
  for _ = 1, 100 do
    local failure = shell.read(self.log):match("%[error%][^\n]*", logged + 1)
    if failure then return false, failure end
    local now = self:workers()
    if #now == #old and now[1] ~= old[1] and now[1] ~= old[2] then return true end
    sleep("0.1")
  end
  error("the reload does not end")
end

--- Gives the requests a second, and the count of each status.
function gateway:load(seconds, mix, bodies)
  local command = "wrk -t1 -c16 -d%ds -s spec/support/load.lua %s -- %s %s"
  local output = shell.run(command:format(seconds, self:url("/"), mix, bodies or "")).stdout
  local statuses = {}
  for status, count in output:gmatch("status (%d+): (%d+)") do
    statuses[tonumber(status)] = tonumber(count)
  end
  return assert(tonumber(output:match("Requests/sec:%s*(%d+)")), output), statuses, output
end

return gateway
