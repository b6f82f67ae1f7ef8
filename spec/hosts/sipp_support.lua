--- SIPp on both sides of a proxy, with the example's scenarios changed to suit.
local shell = require "spec.support.shell"

local sipp = {}

local SIPP = "sipp -i 127.0.0.1 -ci 127.0.0.1 -mi 127.0.0.1 -bind_local -nostdin -m 1"
  .. " -timeout 10 -timeout_error -trace_msg -message_file %s.log -sf %s.xml -p %d"

local ACK_FAILURE = [=[
  <recv response="%d"/>
  <send><![CDATA[
    ACK %s SIP/2.0
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    CSeq: 1 ACK
    Content-Length: 0
  ]]></send>
</scenario>]=]

local REJECT = [=[
  <recv request="INVITE"/>
  <send><![CDATA[
    SIP/2.0 424 Bad Location Information
    [last_Via:]
    [last_From:]
    [last_To:];tag=no
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0
  ]]></send>
  <recv request="ACK"/>
]=]

local function replace(text, pattern, with)
  local first, last = assert(text:find(pattern))
  return text:sub(1, first - 1) .. with .. text:sub(last + 1)
end

-- From a file, SIPp sends the bytes as they are. It must see the blank line, or it adds its own.
local function from_files(rest, path)
  local head, body = rest:match("^(.-)\r\n\r\n(.*)$")
  return ('[file name="%s"]\n\n[file name="%s"]]]></send>')
    :format(shell.write(path .. ".head", head), shell.write(path .. ".body", body))
end

local function caller_scenario(call, folder)
  local uri = call.uri or "urn:service:sos"
  local text = shell.read("examples/kamailio/caller.xml"):gsub("reception@", call.from .. "@")
  text = replace(text, "INVITE urn:service:sos", "INVITE " .. uri)
  text = replace(text, "Content%-Type:.-</send>", from_files(call.rest, folder .. "/invite"))
  if call.ack then
    text = replace(text, "Content%-Length: 0%s*]]></send>", from_files(call.ack, folder .. "/ack"))
  end
  if not call.status then return text end
  return replace(text, '<recv response="200".*', ACK_FAILURE:format(call.status, uri))
end

local function answerer_scenario(rejections, gives_up)
  local text = shell.read("examples/kamailio/answerer.xml")
  local answer = gives_up and "</scenario>" or text:match("<recv.*")
  return replace(text, "<recv.*", REJECT:rep(rejections) .. answer)
end

-- The trace cuts a message at a zero byte, but tells its whole size.
local function received(trace)
  local messages, seen = {}, {}
  for size, start in trace:gmatch("message received %[(%d+)%] bytes :\n\n()") do
    local text = trace:sub(start, start + size - 1)
    if not seen[text] then messages[#messages + 1] = { text = text, size = tonumber(size) } end
    seen[text] = true
  end
  return messages
end

local function wait_until(condition)
  local loop = "for i in $(seq 600); do %s && exit; sleep 0.02; done; exit 1"
  return shell.run(loop:format(condition)).status == 0
end

local function place(call, server, folder)
  shell.write(folder .. "/caller.xml", caller_scenario(call, folder))
  local command = SIPP:format("caller", "caller", server.port + 20)
  local result = shell.run(
    ("cd %s && %s -t %s 127.0.0.1:%d"):format(folder, command, call.transport or "u1", server.port)
  )
  return result.status == 0, result.stderr
end

--- Places the calls in turn, and gives each { text, size } that reached the far side.
--- A call is { from, rest, uri?, ack?, status?, transport? }: `rest` has the INVITE's last
--- headers and its body, `ack` the same for the ACK, and `status` is the failure to expect.
--- The far side takes one call. It first gives 424 `calls.rejections` times.
function sipp.call(server, calls)
  local folder, rejections = shell.make_directory(), calls.rejections or 0
  shell.write(folder .. "/far.xml", answerer_scenario(rejections, calls[#calls].status))
  local command = SIPP:format("far", "far", server.next_port)
  local pid = shell.run(("cd %s; %s >out 2>&1 & echo $!"):format(folder, command)).stdout
  local is_running = ("grep -qs '^State:.[^Z]' /proc/%d/status"):format(tonumber(pid))
  local is_bound = ("grep -q ' 0100007F:%04X ' /proc/net/udp"):format(server.next_port)
  local done, problem = wait_until(is_bound .. " && " .. is_running), "the far side is not there"
  for _, call in ipairs(calls) do
    if done then
      done, problem = place(call, server, folder)
    end
  end
  if not (done and wait_until("! " .. is_running)) then shell.run("kill -9 " .. pid) end
  local trace = shell.run("cat " .. folder .. "/far.log").stdout
  shell.remove_directory(folder)
  assert(done, problem .. server:log())
  return received(trace)
end

return sipp
