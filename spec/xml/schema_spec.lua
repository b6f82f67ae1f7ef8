local expect = require "spec.support.expect"
local generate = require "spec.support.generate"
local loose = require "spec.support.loose"
local mutate = require "spec.support.mutate"
local pidflo = require "pidflo"
local random = require "spec.support.random"
local schema = require "spec.support.schema"
local xml = require "spec.support.xml"

local SEED = tonumber(os.getenv("PIDFLO_SEED")) or 1
local COUNT = tonumber(os.getenv("PIDFLO_MUTANTS")) or 3000

-- The errors that the schemas cannot see: the prose's MUSTs, and values that are impossible or
-- unreadable in an element which the schemas let pass under another name or at another level.
local BEYOND_THE_SCHEMAS = {}
for code in ([[attribute-missing measure-order boolean confidence confidence-on-point country
  crs-missing crs-relative crs-respecified crs-unsupported dimension element-missing
  element-repeated field-missing id id-repeated language map-type number number-spelling
  offset-repeated range reference-empty reference-kind ring-degenerate ring-open shape-unsupported
  time unit uri value]]):gmatch("%S+") do
  BEYOND_THE_SCHEMAS[code] = true
end

local function has_cause(findings)
  for _, finding in ipairs(findings) do
    -- libxml2 lets a note or message follow its parent's wildcard, though the schemas do not.
    local late = finding.message:match("^(%a+): .* too late")
    local known = BEYOND_THE_SCHEMAS[finding.code] or late == "note" or late == "message"
    if finding.severity == "error" and known then return true end
  end
  return false
end

local function original(rng)
  if rng:chance(0.15) then
    return xml.element('presence entity=""', xml.element("v:other", rng:pick(loose)))
  end
  local document = generate.document(rng)
  if rng:chance(0.7) then document.locations = { document.locations[1] } end
  local text = pidflo.encode(document):gsub("^<%?.-%?>", "")
    :gsub("<status>", "%0<basic>open</basic>")
    :gsub("</status></tuple>", '</status><contact priority="0.5">sip:a@example.org</contact>'
      .. '<note xml:lang="en">Out</note></tuple>')
  if rng:chance(0.15) then
    local uris = xml.element(('held:locationUriSet expires="%s"'):format(xml.TIME),
      xml.element("held:locationURI", "https://lis.example.org/7"))
    text = xml.element("held:locationResponse", uris, text)
  end
  if rng:chance(0.2) then text = xml.element('presence entity=""', xml.element("v:other", text)) end
  return text
end

local function without_extensions(value)
  if type(value) ~= "table" then return value end
  value.extensions, value.provided_by = nil, nil
  for _, item in pairs(value) do
    without_extensions(item)
  end
  return value
end

describe("damaged documents", function()
  local mutants, rewritten = {}, {}
  local with_schemas = schema.available and it or pending

  setup(function()
    local rng, text = random.new(SEED), nil
    for i = 1, COUNT do
      if i % 10 == 1 then text = original(rng) end
      mutants[i] = mutate(rng, text, rng:integer(1, 3))
      local document = pidflo.decode(mutants[i])
      rewritten[#rewritten + 1] = document and pidflo.encode(without_extensions(document))
    end
  end)

  it("get the same verdict from validate and strict, with complete findings", function()
    for _, text in ipairs(mutants) do
      local valid, _, findings = pidflo.validate(text)
      assert(valid == (pidflo.decode(text, { strict = true }) ~= nil), text)
      for _, finding in ipairs(findings) do
        assert(finding.line >= 1 and finding.ref and finding.message ~= "", text)
      end
    end
  end)

  it("can be encoded whenever they can be decoded", function()
    for _, text in ipairs(mutants) do
      local document = pidflo.decode(text)
      if document then expect.success(pidflo.encode(document)) end
    end
  end)

  it("are written without an error, extensions apart", function()
    assert.is_true(#rewritten > COUNT / 2)
    for _, text in ipairs(rewritten) do
      expect.success(pidflo.validate(text))
    end
  end)

  with_schemas("are written as the official schemas demand, extensions apart", function()
    for i, verdict in ipairs(schema.judge(rewritten)) do
      if verdict ~= true then error(verdict .. "\n" .. rewritten[i]) end
    end
  end)

  with_schemas("are refused if the official schemas refuse them, else only for cause", function()
    for i, verdict in ipairs(schema.judge(mutants)) do
      local valid, _, findings = pidflo.validate(mutants[i])
      if valid and verdict ~= true then error(verdict .. "\n" .. mutants[i]) end
      if not valid and verdict == true and not has_cause(findings) then
        error(tostring(findings) .. "\n" .. mutants[i])
      end
    end
  end)
end)

describe("generated documents", function()
  (schema.available and it or pending)("satisfy the official schemas", function()
    local texts = {}
    for seed = 1, 300 do
      texts[seed] = pidflo.encode(generate.document(random.new(seed)), { indent = seed % 3 })
    end
    for seed, verdict in ipairs(schema.judge(texts)) do
      assert.equal(true, verdict, "seed " .. seed)
    end
  end)
end)
