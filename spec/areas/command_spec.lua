local expect = require "spec.support.expect"
local json = require "pidflo.internal.json"
local land = require "spec.support.land"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"

local function run(arguments, input)
  return shell.run(shell.lua() .. " bin/pidflo " .. arguments, input)
end

--- It covers the longitudes from `west` to `west + 1`.
local function strip(west, properties, id)
  local feature = land.feature(id, { land.box(west, 0, west + 1, 1) })
  feature.properties = properties
  return feature
end

describe("pidflo route", function()
  local directory, route

  local function with_areas(name, ...)
    local path = shell.write(directory .. "/" .. name, json.encode(land.collection(...)))
    return "route --areas " .. path .. " "
  end

  setup(function()
    directory = shell.make_directory()
    route = with_areas("areas.json",
      strip(0, { name = "Westmere", NAME = "W", civic = { country = "NZ" } }),
      strip(1, { NaMe = "Eastmere" }, "e"), strip(2, { name = " " }, "c3"), strip(3, nil, 44),
      strip(4, { name = { "list" } }), strip(5, { name = "a\27[2J\n\tb" }),
      strip(6, { DsplayName = "Harbour" }, 7))
  end)
  teardown(function() shell.remove_directory(directory) end)

  it("prints each match, best first", function()
    assert.same({ status = 0, stdout = "Eastmere\t76.4%\nWestmere\t18.6%\n", stderr = "" },
      run(route .. "-", "geo:0.5,1.001;u=222.63"))
    assert.equal("Westmere\tby address\n",
      run(route .. "-", pidflo.encode { civic = { country = "NZ", A3 = "Au" } }).stdout)
  end)

  it("names an area by its id or its place otherwise, and keeps a name text", function()
    for west, name in pairs { [2] = "c3", [3] = "44", [4] = "feature 5",
      [5] = "a\\x1B[2J\\x0A\\x09b", [6] = "Harbour" } do
      assert.equal(name .. "\t95.0%\n", run(route .. "-", "geo:0.5," .. west .. ".5;u=9").stdout)
    end
  end)

  it("names each of several files, and goes on after one in no area", function()
    local far = shell.write(directory .. "/far", "geo:9,9")
    assert.same(
      { status = 1, stdout = "-: Westmere\t95.0%\n",
        stderr = far .. ": the location is in no area\n" },
      run(route .. far .. " -", "geo:0.5,0.5;u=9"))
  end)

  it("says why an input cannot be looked up", function()
    for _, input in ipairs { "geo:91,0", pidflo.encode { dynamic = { speed = 1 } } } do
      local result = run(route .. "-", input)
      assert.same({ 1, "" }, { result.status, result.stdout })
      expect.contains(result.stderr, ": error: ")
    end
  end)

  it("prints the findings of the areas, and fails on an error with --strict", function()
    local faulty = with_areas("faulty.json", strip(0, { name = "A" }), strip(400, { name = "B" }))
    local result = run(faulty .. "-", "geo:0.5,0.5;u=9")
    assert.same({ 0, "A\t95.0%\n" }, { result.status, result.stdout })
    expect.contains(result.stderr, "faulty.json:features[2]")
    result = run(faulty .. "--strict -", "geo:0.5,0.5")
    assert.same({ 1, "" }, { result.status, result.stdout })
    result = run("route --areas examples/indoor.xml -", "geo:0.5,0.5")
    assert.equal(1, result.status)
    expect.contains(result.stderr, "examples/indoor.xml:0: error: malformed JSON")
  end)

  it("exits with 2 on misuse", function()
    for arguments, problem in pairs {
      ["route -"] = "route needs --areas FILE",
      ["route - --areas"] = "--areas needs a file",
      ["route --areas=a --areas=b -"] = "--areas takes one file",
      ["show --areas a -"] = "--areas belongs to convert and route",
      [route .. "--to xml -"] = "--to belongs to convert",
      [route] = "route needs a file",
      ["route --areas " .. directory .. "/missing -"] = directory .. "/missing",
    } do
      local result = run(arguments)
      assert.same({ 2, "" }, { result.status, result.stdout })
      expect.contains(result.stderr, "pidflo: " .. problem)
    end
  end)
end)
