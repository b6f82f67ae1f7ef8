--- Location in SIP messages: RFC 6442 and RFC 8787. No URI is ever fetched. See docs/envelopes.md.
local arguments = require "pidflo.internal.arguments"
local sip_reader = require "pidflo.internal.sip.reader"
local sip_writer = require "pidflo.internal.sip.writer"

---@class pidflo.sip
local sip = {}

local OPTIONS = { parts = "table" }

---@class pidflo.SipOptions: pidflo.EncodeOptions
---@field parts? { content_type?: string, headers?: table<string, string>, body: string }[]

---@class pidflo.SipMessage
---@field headers table<string, string> Values by name
---@field body string

---@param message string A whole request or response
---@param options? pidflo.DecodeOptions
---@return pidflo.Document?, string?, pidflo.Finding[]?
function sip.decode(message, options)
  arguments.check("decode", 1, message, "string")
  options = arguments.options("decode", 2, options, arguments.DECODER_OPTIONS)
  return sip_reader.decode(message, options)
end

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
