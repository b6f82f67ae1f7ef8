--- Reading files, within the size limit.
local core = require "pidflo.internal.core"

local files = { MAX_IMAGE_SIZE = 16 * 1024 * 1024 }

local CHUNK_SIZE = 64 * 1024

--- Stops just past the limit, which is enough for a decoder to refuse the input.
---@param file file*
---@param max_size? number
---@return string? bytes
---@return string? problem
function files.read_from(file, max_size)
  local limit = type(max_size) == "number" and max_size or core.default_max_size
  local chunks, size = {}, 0
  while size <= limit do
    local chunk, problem = file:read(CHUNK_SIZE)
    if problem then return nil, problem end
    if not chunk then break end
    chunks[#chunks + 1], size = chunk, size + #chunk
  end
  return table.concat(chunks)
end

---@param path string
---@param max_size? number
---@return string? bytes
---@return string? problem It starts with the path
function files.read(path, max_size)
  if path:find("\0", 1, true) then return nil, core.escape(path) .. ": the path has a NUL" end
  local file, problem = io.open(path, "rb")
  if not file then return nil, core.escape(problem) end
  local bytes
  bytes, problem = files.read_from(file, max_size)
  file:close()
  return bytes, problem and core.escape(path .. ": " .. problem)
end

return files
