--- Location objects: PIDF-LO, motion and relative location. See docs/api.md.
local core = require "pidflo.internal.core"

---@class pidflo
local pidflo = { _VERSION = "0.2.0" }

--- Reads PIDF-LO or a bare part of it, a HELD or RCS envelope, or a LoST request.
---@type fun(xml: string, options?: pidflo.DecodeOptions): pidflo.Document?, string?, pidflo.Finding[]?
pidflo.decode = core.decode

--- Writes PIDF-LO.
---@type fun(value: pidflo.Value, options?: pidflo.XmlOptions): string?, string?, pidflo.Finding[]?
pidflo.encode = core.encode

--- Checks XML or tables. The findings come with either answer.
---@type fun(value: string|pidflo.Value, options?: pidflo.Limits): boolean, string?, pidflo.Finding[]
pidflo.validate = core.validate

--- Picks a location by RFC 5491 rules 8 and 9. The result is the table itself, not a copy.
---@type fun(value: pidflo.Document|table[], options?: pidflo.SelectOptions): pidflo.Location?, string?
pidflo.select = core.select

--- An XML date-time as seconds since 1970.
---@type fun(text: string): number?, string?
pidflo.time = core.time

pidflo.help = require "pidflo.internal.help"
pidflo.policy = require "pidflo.internal.policy"
pidflo.load = require "pidflo.internal.formats.load"
pidflo.parse = require "pidflo.internal.formats.parse"

pidflo.geo = require "pidflo.geo"
pidflo.areas = require "pidflo.areas"
pidflo.civic = require "pidflo.civic"
pidflo.privacy = require "pidflo.privacy"
pidflo.tlv = require "pidflo.tlv"
pidflo.dhcp = require "pidflo.dhcp"
pidflo.lldp = require "pidflo.lldp"
pidflo.gad = require "pidflo.gad"
pidflo.sip = require "pidflo.sip"
pidflo.mime = require "pidflo.mime"
pidflo.lost = require "pidflo.lost"
pidflo.held = require "pidflo.held"
pidflo.geouri = require "pidflo.geouri"
pidflo.geojson = require "pidflo.geojson"
pidflo.svg = require "pidflo.svg"
pidflo.resty = require "pidflo.resty"

return pidflo
