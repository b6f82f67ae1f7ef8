--- Where the elements, attributes and words of XML stand. It judges nothing: the core has read
--- the text already, and says what it means.
local ascii = require "pidflo.internal.ascii"

local outline = {}

--- As an extent, it reaches from its start tag to its end tag.
---@class pidflo.Element: pidflo.Extent
---@field [integer] pidflo.Element Its children
---@field text string The whole message
---@field tag string Its name as written, without a prefix
---@field prefix? string
---@field name string The same in lower case and without hyphens
---@field head integer Where its content starts
---@field tail integer Where that ends
---@field parent? pidflo.Element
---@field content? pidflo.Word These two once they were asked for, as many locations may share them
---@field attributes? table<string, pidflo.Word>

---@class pidflo.Word: pidflo.Extent
---@field word string As it is written

local BANG, HYPHEN, SLASH, CLOSE, QUESTION = ("!-/>?"):byte(1, 5)

--- The index of the ">" of a start tag. An attribute's value may hold one too.
---@param text string
---@param at integer
---@return integer?
local function end_of_start_tag(text, at)
  while true do
    local _, last = text:find("^[^>\"']*.", at)
    if not last or text:byte(last) == CLOSE then return last end
    last = text:find(text:sub(last, last), last + 1, true)
    if not last then return nil end
    at = last + 1
  end
end

--- The root element in this part of the text, and all elements by their offsets.
---@param text string
---@param part pidflo.Extent
---@return pidflo.Element?
---@return table<integer, pidflo.Element>
function outline.read(text, part)
  local root, open, by_offset = nil, nil, {}
  local at = text:find("<", part.from + 1, true)
  while at and at <= part.to and (open or not root) do
    local mark, third = text:byte(at + 1, at + 2)
    local last
    if mark == BANG or mark == QUESTION then
      local closer = mark == QUESTION and "?>" or third == HYPHEN and "-->" or "]]>"
      last = select(2, text:find(closer, at + (closer == "-->" and 4 or 2), true))
    elseif mark == SLASH then
      last = open and text:find(">", at, true)
      if last then open.tail, open.to, open = at - 1, last, open.parent end
    else
      local prefix, tag, after = text:match("^([^ \t\r\n/>:]*):?([^ \t\r\n/>]*)()", at + 1)
      if tag == "" then prefix, tag = nil, prefix end
      last = end_of_start_tag(text, after)
      if not last then break end
      local element = {
        text = text, prefix = prefix, tag = tag, name = ascii.lower(tag):gsub("%-", ""),
        parent = open, from = at - 1, head = last, tail = last, to = last,
      }
      root, by_offset[at - 1] = root or element, element
      if open then open[#open + 1] = element end
      if text:byte(last - 1) ~= SLASH then open = element end
    end
    at = last and text:find("<", last + 1, true)
  end
  return root, by_offset
end

--- The name in its start tag.
---@param element pidflo.Element
---@return pidflo.Extent
function outline.tag(element)
  local to = element.text:find("[ \t\r\n/>]", element.from + 1) - 1
  return { from = to - #element.tag, to = to }
end

--- What an element holds, without the white space around it.
---@param element pidflo.Element
---@return pidflo.Word
function outline.content(element)
  if not element.content then
    local whole = element.text:sub(element.head + 1, element.tail)
    local trimmed = ascii.trim(whole)
    local from = element.head + whole:find(trimmed:sub(1, 1), 1, true) - 1
    element.content = { from = from, to = from + #trimmed, word = trimmed }
  end
  return element.content
end

---@param element pidflo.Element
---@return table<string, pidflo.Word>
local function read_attributes(element)
  local attributes, tag = {}, element.text:sub(element.from + 1, element.head)
  local at = tag:find("[ \t\r\n]") or #tag
  while true do
    local key, from = tag:match("^[ \t\r\n]*([^ \t\r\n=]+)[ \t\r\n=]+()", at)
    local to = from and tag:find(tag:sub(from, from), from + 1, true)
    if not to then return attributes end
    key, at = ascii.lower(key), to + 1
    local name = not key:find("^xmlns") and key:match(":(.*)") or key
    if not attributes[name] then
      attributes[name] =
        { from = element.from + from, to = element.from + to - 1, word = tag:sub(from + 1, to - 1) }
    end
  end
end

--- The value of an attribute, inside its quotes.
---@param element pidflo.Element
---@param name string In lower case, without any prefix but "xmlns"
---@return pidflo.Word?
function outline.attribute(element, name)
  element.attributes = element.attributes or read_attributes(element)
  return element.attributes[name]
end

--- The words of an element's content, or of an attribute's value.
---@param whole pidflo.Word
---@param separators? string Beside white space
---@return pidflo.Word[]
function outline.words(whole, separators)
  local words = {}
  for at, word in whole.word:gmatch("()([^ \t\r\n" .. (separators or "") .. "]+)") do
    local from = whole.from + at - 1
    words[#words + 1] = { from = from, to = from + #word, word = word }
  end
  return words
end

return outline
