--- Location objects in a bare or multipart body. See docs/envelopes.md.
local core = require "pidflo.internal.core"

---@class pidflo.mime
local mime = {}

---@class pidflo.MimeOptions: pidflo.DecodeOptions
---@field content_type? string The header's value. Without it, the body may start with its headers.

---@type fun(body: string, options?: pidflo.MimeOptions): pidflo.Document?, string?, pidflo.Finding[]?
mime.decode = core.mime_decode

--- Every top-level part, in the form that `sip.encode` takes.
---@type fun(body: string, options?: { content_type?: string, max_size?: integer }): pidflo.Part[]?, string?, pidflo.Finding[]?
mime.parts = core.mime_parts

return mime
