--- Civic addresses: compared, merged and written out. See docs/addresses.md.
local arguments = require "pidflo.internal.arguments"
local core = require "pidflo.internal.core"

---@class pidflo.civic
local civic = {}

--- Whether every field of the boundary is in the address, but for language, white space and case.
---@type fun(address: pidflo.Civic, boundary: pidflo.Civic): boolean?, string?, pidflo.Finding[]?
civic.within = core.civic_within

--- A new address with the fields of both. The refinement wins.
---@type fun(base: pidflo.Civic, refinement: pidflo.Civic): pidflo.Civic?, string?, pidflo.Finding[]?
civic.merge = core.civic_merge

---@param words string
---@return table<string, boolean>
local function set_of(words)
  local set = {}
  for word in words:gmatch("[^ \n]+") do
    set[word] = true
  end
  return set
end

--- The countries that say "Lärchenweg 4". The others say "12 Tern St".
local NUMBER_LAST = set_of [[
  AD AL AM AO AR AT AW AX AZ BA BE BG BO BQ BR BY CH CL CO CR CU CV CW CY CZ DE DK DO EC EE ES FI
  FO GE GL GQ GR GT GW HN HR HU ID IL IS IT KG KZ LI LT LV MD ME MK MX MZ NI NL NO PA PE PL PT PY
  RO RS RU SE SI SJ SK SM SR ST SV TJ TL TM TR UA UY UZ VA VE XK CN JP KP KR TW
]]

--- A value such as "2" says nothing without its label.
local LABELS = {
  RDSEC = "section", MP = "milepost", PN = "pole", BLD = "building", FLR = "floor", UNIT = "unit",
  ROOM = "room", SEAT = "seat", POBOX = "PO box", PCN = "postal town", ADDCODE = "code",
  PLC = "type of place",
}

--- What follows the street: the way to the door, then ever larger places, then remarks.
local AFTER_STREET = {
  "MP", "PN", "LMK", "NAM", "BLD", "FLR", "UNIT", "ROOM", "SEAT", "LOC",
  "A6", "A5", "A4", "A3", "A2", "A1", "PC", "country", "PCN", "POBOX", "ADDCODE", "PLC",
}

---@param separator string
---@param ... string? Those that are absent or empty are skipped
---@return string
local function join(separator, ...)
  local parts = {}
  for i = 1, select("#", ...) do
    local part = select(i, ...)
    if part and part ~= "" then parts[#parts + 1] = part end
  end
  return table.concat(parts, separator)
end

---@param address pidflo.Civic
---@param field string
---@return string?
local function labelled(address, field)
  local value, label = address[field], LABELS[field]
  if not value or not label or core.lower(value):find(core.lower(label) .. " ", 1, true) == 1 then
    return value
  end
  return label .. " " .. value
end

--- "12A" and "Z12", but "12 1/2" and "12 bis": no affix may pass for a digit of the number.
---@param address pidflo.Civic
---@return string
local function house_number(address)
  local prefix, suffix = address.HNP or "", address.HNS or ""
  local number = join(prefix:find("^[A-Za-z]$") and "" or " ", prefix, address.HNO)
  return join(suffix:find("^[A-Za-z]$") and number:find("[0-9]$") and "" or " ", number, suffix)
end

--- RFC 5139 3.2: the qualifiers belong to RD, and the number to the most specific road.
---@param address pidflo.Civic
---@return string
local function street(address)
  local number, section = house_number(address), labelled(address, "RDSEC")
  local road = join(" ", address.PRM, address.PRD, address.STP, address.RD, address.STS,
    address.POD, address.POM)
  local number_last = NUMBER_LAST[address.country]
  local roads = number_last and join(", ", road, section, address.RDBR, address.RDSUBBR)
    or join(", ", address.RDSUBBR, address.RDBR, road, section)
  if number == "" then return roads end
  if roads == "" then return "number " .. number end
  if not number_last then return number .. " " .. roads end
  return roads .. (roads:find("[0-9]$") and ", number " or " ") .. number
end

--- RFC 4119 had the street in A6, where RFC 5139 has a block. Senders of both kinds remain.
---@param address pidflo.Civic
---@return boolean
local function has_street_in_a6(address)
  if address.RD or address.RDBR or address.RDSUBBR or not address.A6 then return false end
  return (address.STS or address.PRD or address.POD or address.HNO) ~= nil
end

--- One line for a dispatcher, with every field but the language. Its wording may change.
---@param address pidflo.Civic
---@return string?, string?, pidflo.Finding[]?
function civic.text(address)
  arguments.check("text", 1, address, "table")
  local checked, message, findings = core.civic_checked(address)
  if not checked then return nil, message, findings end
  if has_street_in_a6(checked) then checked.RD, checked.A6 = checked.A6, nil end
  local first = street(checked)
  local parts = { first ~= "" and first or nil }
  for _, field in ipairs(AFTER_STREET) do
    parts[#parts + 1] = labelled(checked, field)
  end
  for _, extension in ipairs(checked.extensions or {}) do
    parts[#parts + 1] = join(" ", extension.name, extension.value)
  end
  return core.escape(table.concat(parts, ", "))
end

return civic
