--- The fields of an address that each level of RFC 6772 6.5.1 discloses. The last four are those of
--- RFC 6848, which came later.
---@type table<string, string[]>
local levels = {}

local disclosed = ""
for _, level in ipairs {
  { "country", "country" },
  { "region", "A1" },
  { "city", "A2 A3" },
  { "building", "A4 A5 A6 PRD POD STS HNO HNS LMK PC RD RDSEC RDBR RDSUBBR PRM POM" },
  { "full", "LOC NAM FLR BLD UNIT ROOM PLC PCN POBOX ADDCODE SEAT PN MP STP HNP" },
} do
  local fields = {}
  disclosed = disclosed .. " " .. level[2]
  for name in disclosed:gmatch("[^ ]+") do
    fields[#fields + 1] = name
  end
  levels[level[1]] = fields
end

return levels
