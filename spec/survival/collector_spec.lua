local collector = require "spec.support.collector"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"

--- Leaves garbage whose finalizer is `f`.
local function litter(f)
  if newproxy then
    getmetatable(newproxy(true)).__gc = f
  else
    setmetatable({}, { __gc = f })
  end
end

describe("the collector", function()
  local calls, expected, pause, multiplier
  setup(function()
    calls = require "spec.survival.calls"
    expected = calls.results()
  end)
  teardown(function() calls.finish() end)

  before_each(function()
    pause, multiplier = collector.set("pause", 100), collector.set("stepmul", 400)
    collectgarbage()
  end)
  after_each(function()
    collector.set("pause", pause)
    collector.set("stepmul", multiplier)
  end)

  --- Runs `work` while each cycle of the collector calls `f`.
  local function with_finalizer(f, work)
    local active = true
    local function finalize()
      if not active then return end
      f()
      litter(finalize)
    end
    litter(finalize)
    local returned, message = pcall(work)
    active = false
    assert(returned, message)
  end

  it("may run without a pause", function()
    calls.expect(expected)
  end)

  it("may run finalizers that call pidflo in the middle of a call", function()
    local interrupted, wrong, turn = 0, {}, 0
    with_finalizer(function()
      for level = 2, 5 do
        local caller = debug.getinfo(level, "f")
        if caller and caller.func == pidflo.decode then interrupted = interrupted + 1 end
      end
      turn = turn % #calls.list + 1
      local call = calls.list[turn]
      if calls.snapshot(call.run()) ~= expected[turn] then wrong[#wrong + 1] = call.name end
    end, function()
      local text = pidflo.encode { shape = pidflo.geo.to_polygon(calls.SPHERE, 5000) }
      local whole = calls.snapshot(pidflo.decode(text))
      for _ = 1, 500 do
        -- Nothing else allocates until a cycle has ended, so it ends inside the call.
        local before = interrupted
        local document = pidflo.decode(text)
        assert(interrupted == before or calls.snapshot(document) == whole)
        if interrupted > 2 then break end
      end
      calls.expect(expected)
    end)
    assert.same({}, wrong)
    assert.is_true(interrupted > 0)
  end)

  it("may run finalizers that change the table that is being read", function()
    local location = { civic = { A3 = "Au" } }
    local function refill()
      location.extensions = {}
      for i = 1, 50 do
        location.extensions[i] = { xml = ('<x xmlns="urn:x">%s</x>'):format(("a"):rep(i)) }
      end
      location.shape = pidflo.geo.to_polygon(calls.SPHERE, 50)
    end
    refill()
    with_finalizer(refill, function()
      for _ = 1, 300 do
        assert(pidflo.encode(location, { findings = {} }))
      end
    end)
  end)

  -- `make sanitize` would see a leak here.
  it("may run a finalizer that calls pidflo while the state closes", function()
    local script = shell.write(os.tmpname(), [[
      local core = require "pidflo.core"
      local function last_words() io.write(core.encode(core.decode(TEXT))) end
      KEPT = newproxy and newproxy(true) or setmetatable({}, { __gc = last_words })
      getmetatable(KEPT).__gc = last_words
      package.loaded["pidflo.core"] = nil -- the new copy is younger, and is finalized first
      core = require "pidflo.core"
      TEXT = core.encode { civic = { A3 = "Au" } }
    ]])
    finally(function() os.remove(script) end)
    local result = shell.run(shell.lua() .. " " .. shell.quote(script))
    assert.same({ 0, "" }, { result.status, result.stderr })
    assert.matches("Au", result.stdout)
  end)
end)
