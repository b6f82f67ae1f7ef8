--- Any bytes as a FeatureCollection, for the fuzzer of service areas. Most coordinates fall on a
--- coarse grid, where vertices and edges coincide.
local ODD = { "1.5", "x", true, {}, 0 / 0, 1e308, 180.0000001, 5e-324 }
local SPACINGS = { 1e-7, 1e-3, 1, 12 }
-- A byte of 255 starts a new ring.
local NEW_PART, NEW_FEATURE, ODD_NUMBER, ODD_RING, ADDRESS = 254, 253, 252, 251, 250

return function(bytes)
  local spacing = SPACINGS[(bytes:byte(1) or 0) % #SPACINGS + 1]
  local features, feature, polygon, ring = {}, nil, nil, nil
  local function start(level)
    if ring and ring[1] and #ring % 5 > 0 then ring[#ring + 1] = ring[1] end
    if level <= NEW_FEATURE then
      feature = { properties = {}, geometry = { type = "MultiPolygon", coordinates = {} } }
      features[#features + 1] = feature
    end
    if level <= NEW_PART then
      polygon = {}
      table.insert(feature.geometry.coordinates, polygon)
    end
    ring = {}
    polygon[#polygon + 1] = ring
  end

  start(NEW_FEATURE)
  for at = 2, #bytes do
    local byte, odd = bytes:byte(at), ODD[at % #ODD + 1]
    if byte >= NEW_FEATURE then
      start(byte)
    elseif byte == ODD_NUMBER then
      ring[#ring + 1] = { odd, 0 }
    elseif byte == ODD_RING then
      polygon[#polygon + 1] = odd
    elseif byte == ADDRESS then
      feature.properties.civic =
        { A1 = bytes:sub(at + 1, at + 2), country = at % 2 == 0 and "AT" or nil }
    else
      ring[#ring + 1] = { (byte % 16 - 7) * 2 * spacing, (math.floor(byte / 16) - 7.5) * spacing }
    end
  end
  return { type = "FeatureCollection", features = features }, spacing
end
