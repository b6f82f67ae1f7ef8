--- What the header of a PNG or a JPEG says. The pixels are never decoded.
local files = require "pidflo.internal.files"

local image = {}

---@class pidflo.Image
---@field type string Its media type
---@field bytes string Without any Exif data that would turn it, as viewers disagree about that
---@field width integer As it is meant to be seen
---@field height integer
---@field orientation integer That of Exif, 1 to 8

--- Unsigned; 0 past the end.
---@param bytes string
---@param at integer
---@param size integer
---@param little_endian? boolean
---@return integer
local function number(bytes, at, size, little_endian)
  local value = 0
  for i = 0, size - 1 do
    local place = little_endian and at + size - 1 - i or at + i
    value = value * 256 + (place <= #bytes and bytes:byte(place) or 0)
  end
  return value
end

--- Tag 274 of the first directory. Viewers ignore one that they cannot read, and so do we.
---@param tiff string
---@return integer
local function exif_orientation(tiff)
  local little_endian = tiff:sub(1, 2) == "II"
  local directory = number(tiff, 5, 4, little_endian) + 1
  local last = math.min(directory + 12 * number(tiff, directory, 2, little_endian), #tiff)
  for entry = directory + 2, last, 12 do
    if number(tiff, entry, 2, little_endian) == 274 then
      local value = number(tiff, entry + 8, 2, little_endian)
      return value >= 1 and value <= 8 and value or 1
    end
  end
  return 1
end

---@param a integer
---@param b integer
---@return integer
local function xor(a, b)
  local result, bit = 0, 1
  while a > 0 or b > 0 do
    result, bit = result + (a + b) % 2 * bit, bit * 2
    a, b = math.floor(a / 2), math.floor(b / 2)
  end
  return result
end

---@param bytes string
---@return integer
local function crc32(bytes)
  local crc = 0xFFFFFFFF
  for i = 1, #bytes do
    crc = xor(crc, bytes:byte(i))
    for _ = 1, 8 do
      crc = xor(math.floor(crc / 2), crc % 2 * 0xEDB88320)
    end
  end
  return 0xFFFFFFFF - crc
end

---@class pidflo.ImageHeader
---@field width? integer As stored
---@field height? integer
---@field exif? { from: integer, to: integer, tiff: string }

---@param bytes string
---@return pidflo.ImageHeader?
---@return string? problem
local function read_png(bytes)
  if #bytes < 33 then return nil, "it ends inside its header" end
  if bytes:sub(9, 16) ~= "\0\0\0\13IHDR" then return nil, "it does not start with IHDR" end
  if crc32(bytes:sub(13, 29)) ~= number(bytes, 30, 4) then
    return nil, "the checksum of IHDR is wrong"
  end
  local header, at = { width = number(bytes, 17, 4), height = number(bytes, 21, 4) }, 34
  if math.max(header.width, header.height) >= 2 ^ 31 then
    return nil, "its width or height is over 2147483647"
  end
  local has_pixels = false
  while at + 11 <= #bytes do
    local name, after = bytes:sub(at + 4, at + 7), at + 12 + number(bytes, at, 4)
    if name == "IEND" then
      if has_pixels then return header end
      return nil, "it has no IDAT"
    elseif name == "eXIf" and not header.exif and after <= #bytes then
      header.exif = { from = at, to = after, tiff = bytes:sub(at + 8, after - 5) }
    end
    at, has_pixels = after, has_pixels or name == "IDAT"
  end
  return nil, "it ends before IEND"
end

local START_OF_SCAN, APP1 = 0xDA, 0xE1
--- These three stand among the frame headers, SOF0 to SOF15, and are none.
local NO_FRAME = { [0xC4] = true, [0xC8] = true, [0xCC] = true }

---@param bytes string
---@return pidflo.ImageHeader?
---@return string? problem
local function read_jpeg(bytes)
  local header, at = {}, 3
  while at <= #bytes do
    local code = bytes:match("^\255+()", at)
    if not code then return nil, ("there is no marker at offset %d"):format(at - 1) end
    local marker, length = number(bytes, code, 1), number(bytes, code + 1, 2)
    local after = code + 1 + length
    if code + 2 > #bytes or after > #bytes then break end
    local is_frame = marker >= 0xC0 and marker <= 0xCF and not NO_FRAME[marker]
    if length < (is_frame and 8 or 2) then
      return nil, ("the segment at offset %d is too short"):format(at - 1)
    elseif marker == START_OF_SCAN then
      if not header.width then return nil, "it has no frame header" end
      if bytes:find("\255\217", after, true) then return header end
      return nil, "it ends inside its pixels"
    elseif is_frame and not header.width then
      header.height, header.width = number(bytes, code + 4, 2), number(bytes, code + 6, 2)
    elseif marker == APP1 and not header.exif and bytes:sub(code + 3, code + 7) == "Exif\0" then
      header.exif = { from = at, to = after, tiff = bytes:sub(code + 9, after - 1) }
    end
    at = after
  end
  return nil, "it ends inside its header"
end

---@param bytes string
---@return pidflo.Image?
---@return string? problem
---@return string? code Of the finding
function image.read(bytes)
  if #bytes > files.MAX_IMAGE_SIZE then
    return nil, ("the plan is over the limit of %d bytes"):format(files.MAX_IMAGE_SIZE), "limit"
  end
  local kind = bytes:sub(1, 8) == "\137PNG\r\n\26\n" and "PNG"
    or bytes:sub(1, 3) == "\255\216\255" and "JPEG"
  if not kind then return nil, "the plan must be the bytes of a PNG or a JPEG", "malformed" end
  local header, problem = (kind == "PNG" and read_png or read_jpeg)(bytes)
  if header and (header.width == 0 or header.height == 0) then
    header, problem = nil, "its width or height is 0"
  end
  if not header then return nil, ("the %s is damaged: %s"):format(kind, problem), "malformed" end

  local exif = header.exif
  local orientation = exif and exif_orientation(exif.tiff) or 1
  return {
    type = kind == "PNG" and "image/png" or "image/jpeg",
    bytes = orientation == 1 and bytes or bytes:sub(1, exif.from - 1) .. bytes:sub(exif.to),
    width = orientation > 4 and header.height or header.width,
    height = orientation > 4 and header.width or header.height,
    orientation = orientation,
  }
end

return image
