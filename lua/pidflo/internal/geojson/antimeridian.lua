--- Cuts a ring at 180 degrees, so that a flat map draws it as it lies on the Earth: RFC 7946 3.1.9.
--- Positions are { lon, lat, alt? }. Rings run counter-clockwise, and come without a closing point.
--- The ring is split into chains wherever it meets the border of the map, which is the cut and the
--- two poles. Then the border leads from the end of each chain to the start of the next.
local antimeridian = {}

--- The sides of the map, counter-clockwise, and the corner that ends each.
local EAST, NORTH, WEST, SOUTH = 1, 2, 3, 4
local CORNERS = { { 180, 90 }, { -180, 90 }, { -180, -90 }, { 180, -90 } }

---@param chain number[][]
---@param position number[]
local function append(chain, position)
  local last = chain[#chain]
  if not last or last[1] ~= position[1] or last[2] ~= position[2] then
    chain[#chain + 1] = { position[1], position[2], position[3] }
  end
end

---@param position number[]
---@return boolean
local function on_cut(position)
  return math.abs(position[1]) == 180
end

---@param position number[]
---@return boolean
local function at_pole(position)
  return math.abs(position[2]) == 90
end

--- A position on the cut belongs to the side of the map where its neighbour is.
---@param position number[]
---@param neighbour number[]
---@return number[]
local function beside(position, neighbour)
  if not on_cut(position) then return position end
  return { neighbour[1] < 0 and -180 or 180, position[2], position[3] }
end

--- The first chain holds what comes before the ring meets the border.
---@param ring number[][]
---@return number[][][]
local function chains_of(ring)
  local chains = { {} }
  local function add_edge(from, to)
    if on_cut(from) or at_pole(from) then chains[#chains + 1] = {} end
    append(chains[#chains], from)
    append(chains[#chains], to)
  end
  for i, from in ipairs(ring) do
    local to = ring[i % #ring + 1]
    local along_border = on_cut(from) and on_cut(to) or at_pole(from) and at_pole(to)
    from, to = beside(from, to), beside(to, from)
    if not along_border and math.abs(to[1] - from[1]) > 180 then
      local side = from[1] > 0 and 180 or -180
      local before, after = side - from[1], to[1] + side
      local lat = from[2] + (to[2] - from[2]) * before / (before + after)
      add_edge(from, { side, lat, to[3] })
      add_edge({ -side, lat, to[3] }, to)
    elseif not along_border then
      add_edge(from, to)
    end
  end
  return chains
end

---@class pidflo.Landing Where a chain meets the border
---@field chain number[][]
---@field side integer
---@field along number Grows counter-clockwise
---@field lean number Orders the chains that meet at one position, as they lie just inside it

---@param chain number[][]
---@param position number[]
---@param neighbour number[]
---@return pidflo.Landing
local function landing(chain, position, neighbour)
  local lon, lat = position[1], position[2]
  if at_pole(position) then
    local along = lat > 0 and -lon or lon
    return { chain = chain, side = lat > 0 and NORTH or SOUTH, along = along, lean = 0 }
  end
  local along, lean = lon > 0 and lat or -lat, (neighbour[2] - lat) / (lon - neighbour[1])
  return { chain = chain, side = lon > 0 and EAST or WEST, along = along, lean = lean }
end

---@param a pidflo.Landing
---@param b pidflo.Landing
---@return boolean
local function precedes(a, b)
  if a.side ~= b.side then return a.side < b.side end
  if a.along ~= b.along then return a.along < b.along end
  return a.lean < b.lean
end

--- Extends each chain round the corners that lie before the start of the next.
---@param chains number[][][]
---@return table<table, table>? successors Nil if the ring seems to surround both poles
local function link(chains)
  local starts, ends, successors, poles = {}, {}, {}, {}
  for i, chain in ipairs(chains) do
    starts[i] = landing(chain, chain[1], chain[2])
    ends[i] = landing(chain, chain[#chain], chain[#chain - 1])
  end
  table.sort(starts, precedes)
  table.sort(ends, precedes)
  local shift = precedes(starts[1], ends[1]) and 1 or 0
  for i, last in ipairs(ends) do
    local following, side = starts[(i - 1 + shift) % #starts + 1], last.side
    while side ~= following.side do
      local lon, lat = CORNERS[side][1], CORNERS[side][2]
      append(last.chain, { lon, lat, last.chain[1][3] })
      poles[lat], side = true, side % 4 + 1
    end
    successors[last.chain] = following.chain
  end
  return not (poles[90] and poles[-90]) and successors or nil
end

--- Closed rings, none of which crosses 180 degrees. There are none for a sliver so thin that its
--- edges change places on the map.
---@param ring number[][]
---@return number[][][]
function antimeridian.cut(ring)
  local chains = chains_of(ring)
  local opening = table.remove(chains, 1)
  if not chains[1] then return { opening[4] and opening or nil } end
  for _, position in ipairs(opening) do
    append(chains[#chains], position)
  end

  local successors, rings = link(chains) or {}, {}
  for _, first in ipairs(chains) do
    local piece, chain = {}, first
    while successors[chain] do
      for _, position in ipairs(chain) do
        append(piece, position)
      end
      local following = successors[chain]
      successors[chain], chain = nil, following
    end
    append(piece, first[1])
    if #piece >= 4 then rings[#rings + 1] = piece end
  end
  return rings
end

return antimeridian
