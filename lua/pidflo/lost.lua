--- LoST (RFC 5222): who serves this place? See docs/lost.md.
local core = require "pidflo.internal.core"

---@class pidflo.LostBoundary
---@field geometry? table A GeoJSON MultiPolygon. `encode` takes a Polygon too.
---@field civic? pidflo.Civic[]
---@field extensions? pidflo.Extension[]

--- A server or the encoder fills in what the schema demands and is missing.
---@class pidflo.LostMapping
---@field service? string
---@field uris? string[]
---@field names? { text: string, lang?: string }[]
---@field number? string What to dial.
---@field source? string
---@field source_id? string
---@field last_updated? pidflo.Time
---@field expires? pidflo.Time A time, "NO-CACHE" or "NO-EXPIRATION".
---@field boundary? pidflo.LostBoundary
---@field boundary_reference? { source: string, key: string, extensions?: pidflo.Extension[] }
---@field message? string
---@field lang? string
---@field extensions? pidflo.Extension[]

---@class pidflo.LostValidation
---@field valid? string[]
---@field invalid? string[]
---@field unchecked? string[]
---@field extensions? pidflo.Extension[]

---@class pidflo.LostException
---@field type string Such as "notFound".
---@field message? string
---@field lang? string
---@field source? string
---@field profiles? string[]
---@field extensions? pidflo.Extension[]

--- Each type has some of these fields.
---@class pidflo.LostMessage
---@field type string The name of the root element, such as "findService".
---@field service? string
---@field locations? pidflo.Location[]
---@field recursive? boolean
---@field validate? boolean
---@field boundary? "value"|"reference"|pidflo.LostBoundary
---@field key? string
---@field mappings? pidflo.LostMapping[]
---@field validation? pidflo.LostValidation
---@field services? string[]
---@field errors? pidflo.LostException[]
---@field warnings? pidflo.LostException[]
---@field path? string[]
---@field path_extensions? { source: string, extensions: pidflo.Extension[] }[]
---@field location_used? string
---@field source? string
---@field target? string
---@field message? string
---@field lang? string
---@field extensions? pidflo.Extension[]
---@field findings? pidflo.Finding[]

---@class pidflo.LostEncodeOptions: pidflo.EncodeOptions
---@field indent? boolean|integer|string

---@class pidflo.lost
local lost = {}

--- Reads any of the ten messages. An `errors` is a message like the others, not a failure.
---@type fun(xml: string, options?: pidflo.DecodeOptions): pidflo.LostMessage?, string?, pidflo.Finding[]?
lost.decode = core.lost_decode

---@type fun(message: pidflo.LostMessage, options?: pidflo.LostEncodeOptions): string?, string?, pidflo.Finding[]?
lost.encode = core.lost_encode

--- An authoritative server over a set of areas, or a list of sets.
---@type fun(sets: pidflo.AreaSet|pidflo.AreaSet[], options: pidflo.LostServerOptions): pidflo.LostServer?, string?, pidflo.Finding[]?
lost.server = require "pidflo.internal.lost.server"

return lost
