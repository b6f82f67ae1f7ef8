--- The shapes and velocities of 3GPP TS 23.032, and their JSON in TS 29.572. See docs/gad.md.
local core = require "pidflo.internal.core"

---@class pidflo.gad
local gad = {}

---@class pidflo.GadDecodeOptions: pidflo.BinaryDecodeOptions
---@field velocity? string The bytes of a velocity, which become the location's motion

---@class pidflo.GadEncodeOptions: pidflo.EncodeOptions
---@field fine? boolean Types 11 and 12 for circles, ellipses, spheres and ellipsoids
---@field json? boolean A GeographicArea instead of bytes

---@class pidflo.GeographicArea
---@field shape string Such as "POINT_UNCERTAINTY_CIRCLE"
---@field point? { lat: number, lon: number }
---@field pointList? { lat: number, lon: number }[]
---@field altitude? number
---@field uncertainty? number
---@field uncertaintyEllipse? { semiMajor: number, semiMinor: number, orientationMajor: integer }
---@field uncertaintyAltitude? number
---@field innerRadius? integer
---@field uncertaintyRadius? number
---@field offsetAngle? integer
---@field includedAngle? integer
---@field confidence? integer

---@type fun(shape: string|pidflo.GeographicArea, options?: pidflo.GadDecodeOptions): pidflo.Document?, string?, pidflo.Finding[]?
gad.decode = core.gad_decode

--- What is written encloses what was given.
---@type fun(value: pidflo.Value, options?: pidflo.GadEncodeOptions): (string|pidflo.GeographicArea)?, string?, pidflo.Finding[]?
gad.encode = core.gad_encode

---@type fun(value: pidflo.Value, options?: pidflo.EncodeOptions): string?, string?, pidflo.Finding[]?
gad.encode_velocity = core.gad_encode_velocity

return gad
