--- Reads a picture back, and makes the headers of images.
local bytes = require "spec.support.bytes"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"

local picture = {}

function picture.draw(value, options)
  return (assert(pidflo.svg.encode(value, options)))
end

function picture.group(svg, class)
  return svg:match('<g class="' .. class .. '"[^>]*>(.-)</g>')
end

--- Each # in the pattern is a number.
function picture.numbers(text, pattern)
  local found = { assert(text:match((pattern:gsub("#", "([%%d.-]+)")))) }
  for i, digits in ipairs(found) do
    found[i] = tonumber(digits)
  end
  return (table.unpack or unpack)(found)
end

--- Pixels for a metre, as a reader would take them from the scale bar.
function picture.scale_of(svg)
  local bar = picture.group(svg, "scale")
  local amount, kilo = bar:match(">([%d.]+) (k?)m<")
  return picture.numbers(bar, "v6h#v") / (tonumber(amount) * (kilo == "k" and 1000 or 1))
end

function picture.points(text)
  local points = {}
  for x, y in text:gmatch("([%d.-]+),([%d.-]+)") do
    points[#points + 1] = { x = tonumber(x), y = tonumber(y) }
  end
  return points
end

--- What xmllint says against these pictures, and any number that is not finite.
function picture.faults(pictures)
  local all = table.concat(pictures)
  local lint = shell.run("xmllint --noout -", "<all>" .. all .. "</all>")
  return lint.stderr .. (all:gsub(";base64,[^\"]*", ""):match("[NI][aN][NF]") or "")
end

function picture.chunk(name, content)
  -- gzip ends with the same CRC, low byte first.
  local crc = shell.run("gzip", name .. content).stdout:sub(-8, -5):reverse()
  return bytes.unsigned(#content, 4) .. name .. content .. crc
end

--- Sound in its chunks, but without pixels.
function picture.png(width, height, more)
  local size = bytes.unsigned(width, 4) .. bytes.unsigned(height, 4)
  return "\137PNG\r\n\26\n" .. picture.chunk("IHDR", size .. "\8\0\0\0\0") .. (more or "")
    .. picture.chunk("IDAT", "") .. picture.chunk("IEND", "")
end

function picture.segment(marker, content)
  return bytes.of(0xFF, marker) .. bytes.unsigned(#content + 2, 2) .. content
end

--- `frame` is the marker of its kind, and `before` the segments ahead of that.
function picture.jpeg(width, height, frame, before)
  local header = "\8" .. bytes.unsigned(height, 2) .. bytes.unsigned(width, 2) .. "\1\1\17\0"
  return "\255\216" .. (before or "") .. picture.segment(frame or 0xC0, header)
    .. picture.segment(0xDA, "\1\1\0\0\63\0") .. "\42\255\0\255\217"
end

return picture
