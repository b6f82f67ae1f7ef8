--- Tells whether a byte lies in a DHCP option or an LLDP TLV that is not about a location.
local V4_LOCATIONS = { [99] = true, [123] = true, [144] = true }
local V6_LOCATIONS = { [36] = true, [63] = true }
local LLDP_LOCATION = "\0\18\187\3"
--- RFC 2131 2: options follow the cookie, and may go on in the fields `file` and `sname`.
local V4_OPTIONS_AT, V4_FILE_AT, V4_SNAME_AT = 240, 108, 44

---@param text string
---@param at integer
---@return integer
local function read_16(text, at)
  local high, low = text:byte(at + 1, at + 2)
  return (high or 0) * 256 + (low or 0)
end

--- For the item at an offset: its whole size, and whether it holds a location.
---@type table<string, fun(text: string, at: integer): integer, boolean?>
local measures = {}

function measures.dhcp(text, at)
  local code, length = text:byte(at + 1, at + 2)
  return code == 0 and 1 or 2 + (length or 0), V4_LOCATIONS[code]
end

function measures.dhcpv6(text, at)
  return 4 + read_16(text, at + 2), V6_LOCATIONS[read_16(text, at)]
end

function measures.lldp(text, at)
  return 2 + read_16(text, at) % 512, text:sub(at + 3, at + 2 + #LLDP_LOCATION) == LLDP_LOCATION
end

---@param message pidflo.Message
---@param start integer Where in its text the decoder began
---@param offset integer From there
---@return boolean
return function(message, start, offset)
  local measure, at = measures[message.carrier], start
  if not measure then return false end
  if message.carrier == "dhcp" then
    at = offset >= V4_OPTIONS_AT and V4_OPTIONS_AT
      or offset >= V4_FILE_AT and V4_FILE_AT
      or V4_SNAME_AT
  end
  local size, is_location
  repeat
    size, is_location = measure(message.text, at)
    at = at + size
  until at > start + offset or at >= #message.text
  return not is_location
end
