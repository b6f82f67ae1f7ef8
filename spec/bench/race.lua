--- Contenders take turns, and each figure is the median over the rounds. The collector runs as
--- usual, and each turn ends with a full collection inside the timing.
local race = {}

local ROUNDS, TURN_SECONDS = tonumber(os.getenv("ROUNDS") or 21), 0.03

local function seconds_for(contender, calls)
  local run, argument = contender.run, contender.argument
  local start = os.clock()
  for _ = 1, calls do
    run(argument)
  end
  collectgarbage()
  return os.clock() - start
end

local function median(values)
  table.sort(values)
  return values[math.ceil(#values / 2)]
end

local function calls_in_a_turn(contender)
  local calls, seconds = 1, 0
  while seconds < TURN_SECONDS / 4 do
    calls = 2 * calls
    seconds = seconds_for(contender, calls)
  end
  return math.ceil(calls * TURN_SECONDS / seconds)
end

--- Gives each contender { name, run, argument } its `micros` and `ratio`. The first is the unit.
function race.run(contenders)
  for _, contender in ipairs(contenders) do
    assert(contender.run(contender.argument), contender.name .. " fails")
    contender.calls = calls_in_a_turn(contender)
    contender.times, contender.ratios = {}, {}
  end
  for round = 1, ROUNDS do
    for _, contender in ipairs(contenders) do
      contender.times[round] = seconds_for(contender, contender.calls) / contender.calls
      contender.ratios[round] = contender.times[round] / contenders[1].times[round]
    end
  end
  for _, contender in ipairs(contenders) do
    contender.micros, contender.ratio = 1e6 * median(contender.times), median(contender.ratios)
  end
  return contenders
end

--- For calls on a heap so large that a collection would take longer than they do.
function race.once_each(unit, other)
  local function seconds_of(run)
    collectgarbage()
    local start = os.clock()
    run()
    return os.clock() - start
  end
  local units, others, ratios = {}, {}, {}
  for round = 1, math.ceil(ROUNDS / 2) do
    units[round], others[round] = seconds_of(unit), seconds_of(other)
    ratios[round] = others[round] / units[round]
  end
  return median(units), median(others), median(ratios)
end

return race
