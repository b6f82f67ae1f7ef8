--- The pieces of messages, with the checks that the specs of envelopes share.
local expect = require "spec.support.expect"
local messages = require "spec.support.messages"
local pidflo = require "pidflo"

local fixtures = setmetatable({}, { __index = messages })

--- The radius of the selected location, then those of the further documents.
function fixtures.radii(document, message)
  local radii = { expect.success(document, message):select().shape.radius }
  for i, other in ipairs(document.others or {}) do
    radii[i + 1] = other:select() and other:select().shape.radius or "none"
  end
  return radii
end

--- Raises on every operation that a metatable can catch.
function fixtures.trapped(fields)
  local traps = {}
  for name in ("index newindex len pairs ipairs eq lt le concat call tostring"):gmatch("%a+") do
    traps["__" .. name] = function() error("the metamethod " .. name .. " ran") end
  end
  return setmetatable(fields, traps)
end

--- Checks what every decoder promises, whatever the input. Gives the document, if there is one.
function fixtures.check_result(document, message, findings)
  if document then
    assert(message == nil and findings == nil, "a success has one result")
    expect.success(pidflo.encode(document))
    findings = document.findings or {}
  else
    assert(type(message) == "string" and findings[1], "a failure has a message and findings")
  end
  assert(#findings <= 100, "too many findings")
  for _, finding in ipairs(findings) do
    assert(finding.code and finding.ref and (finding.line or finding.offset or finding.path))
    assert(not finding.message:find("[%z\1-\31]"), "a message holds a control character")
  end
  return document
end

return fixtures
