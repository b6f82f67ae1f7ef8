--- Location in SIP messages: RFC 6442 and RFC 8787. No URI is ever fetched. See docs/envelopes.md.
local arguments = require "pidflo.internal.arguments"
local core = require "pidflo.internal.core"
local sip_writer = require "pidflo.internal.sip.writer"

---@class pidflo.sip
local sip = {}

local OPTIONS = { parts = "table" }

---@class pidflo.Part
---@field content_type? string
---@field headers? table<string, string> The others, by name
---@field body string

---@class pidflo.SipOptions: pidflo.EncodeOptions
---@field parts? pidflo.Part[]

---@class pidflo.SipMessage
---@field headers table<string, string> Values by name
---@field body string

--- Reads a whole request or response.
---@type fun(message: string, options?: pidflo.DecodeOptions): pidflo.Document?, string?, pidflo.Finding[]?
sip.decode = core.sip_decode

--- The headers and the body to put in a message, with the caller's own parts first.
---@param value pidflo.Value
---@param options? pidflo.SipOptions
---@return pidflo.SipMessage?, string?, pidflo.Finding[]?
function sip.encode(value, options)
  arguments.check("encode", 1, value, "table")
  options = arguments.options("encode", 2, options, arguments.ENCODER_OPTIONS, OPTIONS)
  return sip_writer.encode(value, options)
end

---@class pidflo.AttachOptions: pidflo.EncodeOptions
---@field replace? boolean Strip the message's own location first
---@field source? string The host that adds it, for loc-src
---@field content_id? string Of the new part
---@field max_size? integer

--- The whole message, with the location added last.
---@type fun(message: string, value: pidflo.Value, options?: pidflo.AttachOptions): string?, string?, pidflo.Finding[]?
sip.attach = core.sip_attach

--- The whole message, without its location parts and headers.
---@type fun(message: string, options?: { max_size?: integer }): string?, string?, pidflo.Finding[]?
sip.strip = core.sip_strip

--- Every top-level part, in the form that `encode` takes.
---@type fun(message: string, options?: { max_size?: integer }): pidflo.Part[]?, string?, pidflo.Finding[]?
sip.parts = core.sip_parts

return sip
