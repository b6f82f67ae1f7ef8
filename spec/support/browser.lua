--- Headless Chromium, driven by WebDriver on loopback.
local json = require "dkjson"
local shell = require "spec.support.shell"

local browser = {}
browser.__index = browser

--- WebDriver's codes for keys, U+E004 and on.
browser.TAB, browser.ENTER, browser.CONTROL = "\238\128\132", "\238\128\135", "\238\128\137"

local FLAGS = {
  "--headless", "--disable-gpu", "--disable-dev-shm-usage", "--no-first-run", "--disable-quic",
  "--disable-background-networking", "--disable-component-update", "--disable-sync",
  "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
}

local PATIENCE_SECONDS = 120

--- Tries until there is a result, or gives nil.
local function eventually(attempt)
  local deadline = os.time() + PATIENCE_SECONDS
  repeat
    local result = attempt()
    if result then return result end
    shell.run("sleep 0.05")
  until os.time() > deadline
end

browser.eventually = eventually

--- The program that the variable names, or else the first of these on the PATH.
local function program(variable, names)
  local wanted = os.getenv(variable) and { os.getenv(variable) } or names
  for _, name in ipairs(wanted) do
    local path = shell.run("command -v " .. shell.quote(name)).stdout:match("[^\n]+")
    if path then return path end
  end
  error(("there is no %s: run make setup-hosts, or set %s"):format(wanted[1], variable), 0)
end

local function object(fields)
  return setmetatable(fields or {}, { __jsontype = "object" })
end

function browser:call(method, path, body)
  local command = "curl -sS --noproxy '*' --max-time %d -X %s %s %s"
  local data = body and "-H 'Content-Type: application/json' --data-binary @-" or ""
  command = command:format(PATIENCE_SECONDS, method, data, self.url .. path)
  local result = shell.run(command, body and json.encode(body))
  local value = assert(json.decode(result.stdout), result.stderr).value
  if type(value) == "table" and value.stacktrace then error(path .. ": " .. value.message, 2) end
  return value
end

local function open_session(self, chromium)
  local port = eventually(function()
    return shell.read(self.folder .. "/log"):match("successfully on port (%d+)")
  end)
  self.url = "http://127.0.0.1:" .. assert(port, shell.read(self.folder .. "/log"))
  local flags = { "--user-data-dir=" .. self.folder .. "/profile" }
  for _, flag in ipairs(FLAGS) do
    flags[#flags + 1] = flag
  end
  -- Chromium has no sandbox for root, and will not start until told so.
  if shell.run("id -u").stdout == "0\n" then flags[#flags + 1] = "--no-sandbox" end
  self.session = self:call("POST", "/session", { capabilities = { alwaysMatch = {
    ["goog:chromeOptions"] = { binary = chromium, args = flags },
    timeouts = { script = PATIENCE_SECONDS * 1000 },
    ["goog:loggingPrefs"] = { browser = "WARNING" },
  } } }).sessionId
  self.url = self.url .. "/session/" .. self.session
end

function browser.start()
  local chromium = program("CHROMIUM", { "chromium", "chromium-browser", "google-chrome" })
  local driver = shell.quote(program("CHROMEDRIVER", { "chromedriver" }))
  local self = setmetatable({ folder = shell.make_directory() }, browser)
  local log = shell.quote(shell.write(self.folder .. "/log", ""))
  self.pid = shell.run(driver .. " --port=0 >" .. log .. " 2>&1 & echo $!").stdout:match("%d+")
  local opened, problem = pcall(open_session, self, chromium)
  if opened then return self end
  self:stop()
  error(problem, 0)
end

function browser:stop()
  if self.session then pcall(self.call, self, "DELETE", "") end
  shell.run("kill " .. self.pid)
  shell.remove_directory(self.folder)
end

--- A command of the DevTools protocol, for what WebDriver lacks.
function browser:devtools(command, parameters)
  return self:call("POST", "/goog/cdp/execute", { cmd = command, params = object(parameters) })
end

function browser:visit(url)
  self:call("POST", "/url", { url = url })
end

function browser:resize(width, height)
  self:devtools("Emulation.setDeviceMetricsOverride",
    { width = width, height = height, deviceScaleFactor = 1, mobile = false })
end

--- `scheme` is "light" or "dark".
function browser:prefer(scheme)
  self:devtools("Emulation.setEmulatedMedia",
    { features = { { name = "prefers-color-scheme", value = scheme } } })
end

--- The value of a JavaScript expression, which finds the further arguments in `arguments`.
function browser:evaluate(expression, ...)
  return self:call("POST", "/execute/sync", { script = "return " .. expression, args = { ... } })
end

function browser:wait_for(expression)
  return assert(eventually(function() return self:evaluate(expression) end), expression)
end

--- The text of each visible element that matches.
function browser:texts(selector)
  return self:evaluate([[[...document.querySelectorAll(arguments[0])]
    .filter((node) => node.checkVisibility()).map((node) => node.textContent)]], selector)
end

function browser:element(selector)
  local found = self:call("POST", "/element", { using = "css selector", value = selector })
  return "/element/" .. select(2, next(found))
end

function browser:click(selector)
  self:call("POST", self:element(selector) .. "/click", object())
end

--- Types into an element. A file input takes a path.
function browser:type(selector, text)
  self:call("POST", self:element(selector) .. "/value", { text = text })
end

--- Presses these keys together, wherever the focus is.
function browser:press(...)
  local keys, actions = { ... }, {}
  for i, key in ipairs(keys) do
    actions[i] = { type = "keyDown", value = key }
    actions[2 * #keys + 1 - i] = { type = "keyUp", value = key }
  end
  self:call("POST", "/actions", { actions = { { type = "key", id = "keys", actions = actions } } })
end

--- What a screen reader calls the element that has the focus.
function browser:focus()
  return self:call("GET", self:element(":focus") .. "/computedlabel")
end

--- Drags a file of these bytes onto the window.
function browser:drop(bytes)
  local path = shell.write(self.folder .. "/dropped", bytes)
  for _, stage in ipairs { "dragEnter", "dragOver", "drop" } do
    self:devtools("Input.dispatchDragEvent", { type = stage, x = 40, y = 40,
      data = { items = {}, files = { path }, dragOperationsMask = 1 } })
  end
end

--- The console's errors and warnings since the last call. Breaches of a policy are among them.
function browser:complaints()
  local messages = {}
  for i, entry in ipairs(self:call("POST", "/se/log", { type = "browser" })) do
    messages[i] = entry.message
  end
  return messages
end

function browser:screenshot(path)
  shell.run("base64 -d >" .. shell.quote(path), self:call("GET", "/screenshot"))
end

return browser
