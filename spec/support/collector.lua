--- The collector's settings, which Lua 5.5 names anew.
local collector = {}

--- Sets "pause" or "stepmul", and gives what it was.
function collector.set(name, value)
  if _VERSION >= "Lua 5.5" then return collectgarbage("param", name, value) end
  return collectgarbage("set" .. name, value)
end

return collector
