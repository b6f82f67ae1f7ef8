--- Where each device is, and who may ask about others. The master process reads the file.
local cjson = require "cjson.safe"
local pidflo = require "pidflo"

---@class gateway.Device
---@field name string All its identifiers, so that a reload cannot give the name to another device
---@field document pidflo.Document

---@class gateway.devices
---@field lifetime integer Of a location URI, in seconds
---@field url? string Where clients reach /held
local devices = {}

local SETTINGS = { devices = "table", third_parties = "table", lifetime = "number", url = "string" }
local IGNORES_CASE = { mac = true, duid = true, fqdn = true }

local by_identifier, by_name, third_parties = {}, {}, {}

---@param address string A sound IPv6 address
---@return string
local function all_groups(address)
  address = address:gsub("(%d+)%.(%d+)%.(%d+)%.(%d+)$", function(a, b, c, d)
    return ("%x:%x"):format(a * 256 + b, c * 256 + d)
  end)
  local _, count = address:gsub("%x+", "")
  local groups = {}
  for group in address:gsub("::", (":0:"):rep(8 - count)):gmatch("%x+") do
    groups[#groups + 1] = tonumber(group, 16)
  end
  return table.concat(groups, ":")
end

--- One spelling for each identifier.
---@param kind string
---@param value string
---@return string
local function key_of(kind, value)
  if kind == "ip" and value:find(":", 1, true) then value = all_groups(value) end
  return kind .. " " .. (IGNORES_CASE[kind] and value:lower() or value)
end

--- The file is held to the rules of the protocol, by writing its parts as a message.
---@param place string
---@param message pidflo.HeldMessage
---@return pidflo.HeldMessage
local function checked(place, message)
  local xml, problem = pidflo.held.encode(message, { strict = true })
  return pidflo.held.decode(xml or error(place .. ": " .. problem, 0))
end

---@param place string
---@param identifiers any
---@return string[]
local function keys_of(place, identifiers)
  local request, keys = checked(place, { type = "locationRequest", device = identifiers }), {}
  for i, identifier in ipairs(request.device or error(place .. ": it has no identifiers", 0)) do
    if not identifier.type or identifier.type:find("port$") then
      error(("%s: identifier %d does not name a device by itself"):format(place, i), 0)
    end
    keys[i] = key_of(identifier.type, identifier.value)
  end
  table.sort(keys)
  return keys
end

---@param place string
---@param entry any
local function add_device(place, entry)
  if type(entry) ~= "table" then error(place .. ": expected an object", 0) end
  local keys = keys_of(place, entry.identifiers)
  local response = checked(place, { type = "locationResponse", document = entry.location })
  local device = { name = table.concat(keys, "\n"), document = response.document }
  for _, key in ipairs(keys) do
    if by_identifier[key] then error(place .. ": an identifier of it is used twice", 0) end
    by_identifier[key] = device
  end
  by_name[device.name] = device
end

--- For init_by_lua. It raises for any fault, and a reload then keeps the old devices.
---@param path string Of a JSON file
function devices.load(path)
  local file = assert(io.open(path, "rb"))
  local settings, problem = cjson.decode(assert(file:read("*a")))
  file:close()
  if type(settings) ~= "table" then error(path .. ": " .. (problem or "expected an object"), 0) end
  for key, value in pairs(settings) do
    if type(value) ~= SETTINGS[key] then
      error(("%s: %s is not a setting, or has the wrong type"):format(path, key), 0)
    end
  end
  devices.lifetime, devices.url = math.ceil(settings.lifetime or 3600), settings.url
  if devices.lifetime < 1 or devices.lifetime > 86400 then
    error(path .. ": lifetime must be from 1 to 86400 seconds", 0)
  end
  for i, address in ipairs(settings.third_parties or {}) do
    local place = ("%s: third party %d"):format(path, i)
    third_parties[keys_of(place, { { type = "ip", value = address } })[1]] = true
  end
  for i, entry in ipairs(settings.devices or {}) do
    add_device(("%s: device %d"):format(path, i), entry)
  end
end

--- The device that has all of these identifiers.
---@param identifiers pidflo.HeldIdentifier[]
---@return gateway.Device?
function devices.find(identifiers)
  local found
  for _, identifier in ipairs(identifiers) do
    local device = identifier.type and by_identifier[key_of(identifier.type, identifier.value)]
    if not device or found and device ~= found then return nil end
    found = device
  end
  return found
end

---@param name string
---@return gateway.Device?
function devices.named(name)
  return by_name[name]
end

---@param address string
---@return boolean
function devices.is_third_party(address)
  return third_parties[key_of("ip", address)] == true
end

return devices
