--- Tells from the bytes before a message whether it fills a UDP datagram. Wireshark's fields of UDP
--- would tell too, but to ask for one makes it build that item in every frame.
local UDP, UDP_HEADER, IPV4_HEADER, IPV6_HEADER = 17, 8, 20, 40
local PLAIN_IPV4 = 0x45

---@param bytes string
---@param offset integer From their end, so below zero
---@return integer
local function number_at(bytes, offset)
  local high, low = bytes:byte(offset, offset + 1)
  return high * 256 + low
end

--- How much of the IP packet follows the UDP header, unless IP has options or extension headers.
---@param headers string Up to the end of UDP's
---@return integer?
local function room_in_packet(headers)
  local v4, v6 = -UDP_HEADER - IPV4_HEADER, -UDP_HEADER - IPV6_HEADER
  if headers:byte(v4) == PLAIN_IPV4 and headers:byte(v4 + 9) == UDP then
    return number_at(headers, v4 + 2) + v4
  elseif headers:byte(v6) and math.floor(headers:byte(v6) / 16) == 6 then
    return headers:byte(v6 + 6) == UDP and number_at(headers, v6 + 4) - UDP_HEADER or nil
  end
end

--- Nothing, unless a UDP header ends at this offset: one whose length agrees with its IP packet, or
--- that has the frame's ports.
---@param source userdata A Tvb
---@param offset integer
---@param pinfo userdata
---@return integer? length Of the payload, as UDP states it
---@return integer? room For it in the packet, if that is known
return function(source, offset, pinfo)
  if offset < UDP_HEADER or offset > source:len() then return nil end
  local size = math.min(offset, IPV6_HEADER + UDP_HEADER)
  local headers = source:raw(offset - size, size)
  local length = number_at(headers, 4 - UDP_HEADER) - UDP_HEADER
  -- Fragments are joined in a source of their own.
  local room = offset == UDP_HEADER and source:len() - offset or room_in_packet(headers)
  local is_udp = length == room or number_at(headers, -UDP_HEADER) == pinfo.src_port
    and number_at(headers, 2 - UDP_HEADER) == pinfo.dst_port
  if is_udp then return length, room end
end
