--- HELD, which asks where a device is: RFC 5985, 6155 and 6753. See docs/held.md.
local core = require "pidflo.internal.core"

---@class pidflo.held
local held = {}

--- Reads a request, a response or an error. An error is a message like the others, not a failure.
---@type fun(xml: string, options?: pidflo.DecodeOptions): pidflo.HeldMessage?, string?, pidflo.Finding[]?
held.decode = core.held_decode

---@type fun(message: pidflo.HeldMessage, options?: pidflo.HeldEncodeOptions): string?, string?, pidflo.Finding[]?
held.encode = core.held_encode

--- The response or the error for a request, from what the document has.
---@type fun(request: pidflo.HeldMessage, document?: pidflo.Value): pidflo.HeldMessage?, string?, pidflo.Finding[]?
held.answer = core.held_answer

return held
