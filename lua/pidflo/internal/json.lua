--- JSON text. An installed library reads it. We write it, as those round numbers to 14 digits.
local core = require "pidflo.internal.core"

local json = {}

local ESCAPES = { ['"'] = '\\"', ["\\"] = "\\\\", ["\n"] = "\\n", ["\t"] = "\\t" }

---@param character string
---@return string
local function escape(character)
  return ESCAPES[character] or ("\\u%04x"):format(character:byte(-1))
end

---@param value any One of our own tables, or a part of one
---@return string
function json.encode(value)
  if type(value) == "string" then
    return '"' .. value:gsub('[%z\1-\31"\\\127]', escape):gsub("\194[\128-\159]", escape) .. '"'
  elseif type(value) == "number" then
    return core.format_number(value)
  elseif type(value) ~= "table" then
    return type(value) == "boolean" and tostring(value) or "null"
  end
  local items = {}
  if value[1] ~= nil or next(value) == nil then
    for i, item in ipairs(value) do
      items[i] = json.encode(item)
    end
    return "[" .. table.concat(items, ",") .. "]"
  end
  for key, item in pairs(value) do
    items[#items + 1] = json.encode(key) .. ":" .. json.encode(item)
  end
  table.sort(items)
  return "{" .. table.concat(items, ",") .. "}"
end

---@return (fun(text: string): any, integer?, string?)?
local function find_decoder()
  local has_cjson, cjson = pcall(require, "cjson")
  if has_cjson then return cjson.decode end
  local has_dkjson, dkjson = pcall(require, "dkjson")
  -- Left to itself, dkjson makes a null a gap, and a gap would end a list.
  return has_dkjson and function(text) return dkjson.decode(text, 1, core.null) end or nil
end

---@param text string
---@return table? value
---@return string? problem
function json.decode(text)
  local decode = find_decoder()
  if not decode then return nil, "reading JSON needs cjson or dkjson, and neither is installed" end

  local parsed, value, stop, problem = pcall(decode, text)
  if not parsed then problem = value end
  if not problem and stop and text:find("[^ \t\r\n]", stop) then
    problem = "text follows the value"
  end
  if not problem and type(value) ~= "table" then problem = "expected an object" end
  if problem then return nil, "malformed JSON: " .. core.show(tostring(problem)) end
  return value
end

--- Blanks out what people leave in JSON that they edit or paste: a Markdown fence, comments, and a
--- comma before a closing bracket.
---@param text string
---@return string
function json.tidy(text)
  local pieces, at, comma = {}, 1, nil
  while at <= #text do
    local first, two = text:sub(at, at), text:sub(at, at + 1)
    local stop
    local is_remark = two == "//" or two == "``" or two == "/*"
    if two == "/*" then
      stop = select(2, text:find("*/", at + 2, true)) or #text
    elseif is_remark then
      stop = text:find("[\r\n]", at) or #text
    elseif first == '"' then
      stop = text:find('["\\]', at + 1)
      while stop and text:sub(stop, stop) == "\\" do
        stop = text:find('["\\]', stop + 2)
      end
      stop = stop or #text
    else
      stop = first == "," and at or (text:find('[",/`]', at + 1) or #text + 1) - 1
    end
    local piece = is_remark and (" "):rep(stop - at + 1) or text:sub(at, stop)
    local token = piece:match("[^ \t\r\n]")
    if comma and (token == "}" or token == "]") then pieces[comma] = " " end
    pieces[#pieces + 1], at = piece, stop + 1
    if token then comma = token == "," and #pieces or nil end
  end
  return table.concat(pieces)
end

return json
