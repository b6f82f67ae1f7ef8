--- Location in SIP messages: RFC 6442 and RFC 8787. No URI is ever fetched. See docs/envelopes.md.
local arguments = require "pidflo.internal.arguments"
local core = require "pidflo.internal.core"
local sip_writer = require "pidflo.internal.sip.writer"

---@class pidflo.sip
local sip = {}

local OPTIONS = { parts = "table" }

---@class pidflo.SipOptions: pidflo.EncodeOptions
---@field parts? { content_type?: string, headers?: table<string, string>, body: string }[]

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

return sip
