--- Findings made in Lua, in the form that the core gives them, and the results that carry them.
local core = require "pidflo.internal.core"

local findings = {}

--- "place: message"
---@param finding pidflo.Finding
---@return string
local function describe(finding)
  local place = finding.path
    or (finding.line and "line %d" or "byte %d"):format(finding.line or finding.offset)
  return place .. ": " .. finding.message
end

---@class pidflo.Report
---@field private listed pidflo.Finding[]
---@field private warnings integer How many of those are warnings
---@field private unlisted integer
---@field private unlisted_error? boolean
---@field private place "line"|"offset"|"path"
---@field private ref string
---@field cause? pidflo.Finding The first error
local Report = {}
Report.__index = Report

---@param place "line"|"offset"|"path" How this format names a place
---@param ref string The clause of findings that name none
---@return pidflo.Report
function findings.report(place, ref)
  return setmetatable({ listed = {}, warnings = 0, unlisted = 0, place = place, ref = ref }, Report)
end

--- Takes a finding off the list, and counts it among the rest: the last warning, if there is one,
--- and else the last error.
---@private
---@param spared? pidflo.Finding
function Report:give_way(spared)
  local listed, chosen = self.listed, nil
  for i = #listed, 1, -1 do
    if listed[i] ~= spared then
      chosen = chosen or i
      if listed[i].severity ~= "error" then
        chosen = i
        break
      end
    end
  end
  local is_error = table.remove(listed, chosen).severity == "error"
  self.unlisted, self.unlisted_error = self.unlisted + 1, self.unlisted_error or is_error
  if not is_error then self.warnings = self.warnings - 1 end
end

---@param finding pidflo.Finding
function Report:add(finding)
  local is_error, is_count = finding.severity == "error", finding.code == "more-findings"
  if is_error then self.cause = self.cause or finding end
  if is_error and not is_count and #self.listed == core.max_findings and self.warnings > 0 then
    self:give_way()
  end
  if not is_count and #self.listed < core.max_findings then
    self.listed[#self.listed + 1] = setmetatable(finding, core.metatables.finding)
    if not is_error then self.warnings = self.warnings + 1 end
  else
    local count = finding.count or 1
    self.unlisted, self.unlisted_error = self.unlisted + count, self.unlisted_error or is_error
  end
end

---@param list? pidflo.Finding[]
function Report:add_all(list)
  for _, finding in ipairs(list or {}) do
    self:add(finding)
  end
end

---@param severity "error"|"warning"
---@return fun(self: pidflo.Report, code: string, at: integer|string, message: string, ref?: string): pidflo.Finding
local function reporter(severity)
  return function(self, code, at, message, ref)
    local finding = { severity = severity, code = code, message = message, ref = ref or self.ref }
    finding[self.place] = at
    self:add(finding)
    return finding
  end
end

Report.warn, Report.fault = reporter("warning"), reporter("error")

--- Findings at the same place keep their order.
---@param listed pidflo.Finding[]
---@param place "line"|"offset"
local function sort_by_position(listed, place)
  for i = 2, #listed do
    local at = i
    while at > 1 and (listed[at - 1][place] or 0) > (listed[at][place] or 0) do
      listed[at - 1], listed[at], at = listed[at], listed[at - 1], at - 1
    end
  end
end

--- Ends a list that was cut short with the count of the rest.
---@private
---@param cause? pidflo.Finding Callers look for the code that made a call fail, so it stays
function Report:summarise(cause)
  local listed, position = self.listed, {}
  for i, finding in ipairs(listed) do
    position[finding] = i
  end
  local adds_cause = cause and not position[cause] and cause.code ~= "more-findings"
  local place = listed[#listed][self.place]
  while #listed >= core.max_findings - (adds_cause and 1 or 0) do
    self:give_way(cause)
  end
  if adds_cause then
    listed[#listed + 1] = setmetatable(cause, core.metatables.finding)
    self.unlisted = self.unlisted - 1
  end
  listed[#listed + 1] = setmetatable({
    severity = self.unlisted_error and "error" or "warning",
    code = "more-findings",
    count = self.unlisted,
    ref = "pidflo limits",
    [self.place] = place,
    message = ("%d more findings are not listed"):format(self.unlisted),
  }, core.metatables.finding)
  self.unlisted = 0
end

---@param cause? pidflo.Finding Of a failure
---@return pidflo.Finding[]
function Report:list(cause)
  if self.place ~= "path" then sort_by_position(self.listed, self.place) end
  if self.unlisted > 0 then self:summarise(cause) end
  return setmetatable(self.listed, core.metatables.findings)
end

--- The three results of a failure.
---@param cause? pidflo.Finding By default, the first error
---@return nil, string, pidflo.Finding[]
function Report:failure(cause)
  cause = cause or self.cause
  return nil, describe(cause), self:list(cause)
end

--- Reports an error, and fails because of it.
---@param code string
---@param at integer|string
---@param message string
---@param ref? string
---@return nil, string, pidflo.Finding[]
function Report:refuse(code, at, message, ref)
  return self:failure(self:fault(code, at, message, ref))
end

--- Fails if the input is over the limit.
---@param input string
---@param options pidflo.DecodeOptions
---@return pidflo.Finding? cause
function Report:check_size(input, options)
  local limit = options.max_size or core.default_max_size
  if #input <= limit then return nil end
  local message = ("the input is over the limit of %d bytes (max_size)"):format(limit)
  return self:fault("limit", self.place == "line" and 1 or 0, message, "pidflo limits")
end

--- A decoder's result.
---@param document pidflo.Document
---@param options pidflo.DecodeOptions
---@return pidflo.Document?, string?, pidflo.Finding[]?
function Report:decoded(document, options)
  if options.strict and self.cause then return self:failure() end
  document.findings = self.listed[1] and self:list() or nil
  return setmetatable(document, core.metatables.document)
end

--- An encoder's result. All that has been reported is a loss.
---@generic T
---@param output T
---@param options pidflo.EncodeOptions
---@return T?, string?, pidflo.Finding[]?
function Report:encoded(output, options)
  local losses, list, length = self:list(), options.findings or {}, 0
  -- The caller's list is used raw, as in the core.
  while rawget(list, length + 1) ~= nil do
    length = length + 1
  end
  for i, loss in ipairs(losses) do
    rawset(list, length + i, loss)
  end
  if options.strict and losses[1] then return self:failure(losses[1]) end
  return output
end

return findings
