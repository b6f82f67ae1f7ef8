--- A document and its `others` as one list, and back.
local message = {}

---@param document pidflo.Document
---@param list? pidflo.Document[]
---@return pidflo.Document[]
function message.documents(document, list)
  list = list or {}
  list[#list + 1] = document
  for _, other in ipairs(document.others or {}) do
    message.documents(other, list)
  end
  return list
end

--- Documents without a location are left out, and hand their references on. The first of the rest
--- leads, because most formats carry no `others`.
---@param documents pidflo.Document[] Changed in place. The first speaks for the message on routing
---@return pidflo.Document?
function message.join(documents)
  local routing_allowed, kept, references = documents[1].routing_allowed, {}, {}
  for _, document in ipairs(documents) do
    document.others = nil
    if document.locations[1] then
      kept[#kept + 1] = document
      if document.routing_allowed == false then routing_allowed = false end
    end
    local is_other = document.locations[1] and document ~= kept[1]
    for _, reference in ipairs(not is_other and document.references or {}) do
      references[#references + 1] = reference
    end
  end
  local first = table.remove(kept, 1)
  if first then
    first.others, first.routing_allowed = kept[1] and kept, routing_allowed
    first.references = references[1] and references
  end
  return first
end

--- Such a URI is a position itself (RFC 5870).
---@param uri? string
---@return boolean
function message.is_position(uri)
  return uri ~= nil and uri:find("^[Gg][Ee][Oo]:") ~= nil
end

return message
