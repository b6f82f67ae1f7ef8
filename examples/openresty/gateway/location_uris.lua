--- Location URIs. Whoever has one may read the location (RFC 6753 4.1), so each is a secret.
--- They are kept in shared memory, where every worker finds them.
local devices = require "gateway.devices"

local location_uris = {}

---@return string token 128 random bits
local function new_token()
  local source = assert(io.open("/dev/urandom", "rb"))
  source:setvbuf("no")
  local bytes = assert(source:read(16))
  source:close()
  return ("%02x"):rep(16):format(bytes:byte(1, 16))
end

--- A client gets the same token again until half its time is over, so no flood of requests fills
--- the store. If it is full all the same, no token is pushed out.
---@param device gateway.Device
---@param client string
---@return string? token
---@return string|integer? expires
local function token_for(device, client)
  local store, holder = ngx.shared.location_uris, client .. " " .. device.name
  local token, expires = (store:get(holder) or ""):match("^(%x+) (%d+)$")
  if token then return token, expires end
  token, expires = new_token(), ngx.time() + devices.lifetime
  -- To nginx, no time at all would mean for ever.
  local seconds = math.max(expires - ngx.now(), 0.01)
  if not store:safe_set(token, device.name, seconds) then
    return ngx.log(ngx.ERR, "there is no room for another location URI")
  end
  store:safe_set(holder, token .. " " .. expires, seconds / 2)
  return token, expires
end

---@param device gateway.Device
---@param client string The address that asks
---@return { uri: string, expires: number }?
function location_uris.issue(device, client)
  local token, expires = token_for(device, client)
  -- Not the Host header, which is the client's to choose.
  local url = devices.url or ("http://%s:%s/held"):format(ngx.var.server_addr, ngx.var.server_port)
  return token and { uri = url .. "/" .. token, expires = tonumber(expires) }
end

---@param path string
---@return gateway.Device?
function location_uris.device_at(path)
  local token = path:match("^/held/(%x+)$")
  local name = token and ngx.shared.location_uris:get(token)
  return name and devices.named(name)
end

return location_uris
