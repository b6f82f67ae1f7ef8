--- Geometry on locations and shapes. No function changes its argument. See docs/geometry.md.
local core = require "pidflo.internal.core"

---@class pidflo.geo
local geo = {}

--- A point, with an altitude if the shape has one.
---@type fun(x: pidflo.Value): pidflo.Shape?, string?
geo.centroid = core.centroid

--- Square metres, as seen from above.
---@type fun(x: pidflo.Value): number?, string?
geo.area = core.area

--- Cubic metres of a sphere, an ellipsoid or a prism.
---@type fun(x: pidflo.Value): number?, string?
geo.volume = core.volume

--- Across 180 degrees, west is greater than east.
---@type fun(x: pidflo.Value): { south: number, west: number, north: number, east: number }?, string?
geo.bounds = core.bounds

--- Metres along the geodesic between the centroids.
---@type fun(a: pidflo.Value, b: pidflo.Value): number?, string?
geo.distance = core.distance

--- The border counts as inside.
---@type fun(x: pidflo.Value, point: pidflo.Value): boolean?, string?
geo.contains = core.contains

--- The circle or sphere about the centroid that encloses the shape.
---@type fun(x: pidflo.Value): pidflo.Value?, string?
geo.to_circle = core.to_circle

--- Drops the altitude, which raises the confidence of a solid.
---@type fun(x: pidflo.Value): pidflo.Value?, string?
geo.to_2d = core.to_2d

--- An outline that encloses the shape; 15 vertices by default.
---@type fun(x: pidflo.Value, vertices?: integer): pidflo.Value?, string?
geo.to_polygon = core.to_polygon

--- Scales the uncertainty to this confidence, as far as the pdf allows.
---@type fun(location: pidflo.Location, confidence: number): pidflo.Location?, string?
geo.rescale = core.rescale

--- The chance, in percent, that the target is in the region; by volume for two solids.
---@type fun(x: pidflo.Value, region: pidflo.Value): number?, string?
geo.probability = core.probability

--- The location with its offset as a geodetic shape, and the reference's address and motion.
---@type fun(location: pidflo.Location, options?: { origin?: pidflo.Value, after?: number, widen?: boolean }): pidflo.Location?, string?
geo.resolve = core.resolve

--- The shape as an offset from the reference, or in the frame of a location with `relative`.
---@type fun(shape: pidflo.Value, reference: pidflo.Place|pidflo.Value): pidflo.Shape?, string?
geo.relativize = core.relativize

--- A whole location: the shape as an offset from the reference, in a baseline that encloses both.
---@type fun(x: pidflo.Value, reference: pidflo.Place|pidflo.Value, options?: { map?: pidflo.Map }): pidflo.Location?, string?
geo.to_relative = core.to_relative

--- The border of a relative shape, by default of the offset, in map coordinates.
---@type fun(relative: pidflo.Relative|pidflo.Location, shape?: pidflo.Shape): pidflo.Point[]?, string?
geo.map_outline = core.map_outline

--- Map coordinates of a relative point; by default, of the offset's centroid.
---@type fun(relative: pidflo.Relative|pidflo.Location, point?: pidflo.Shape): pidflo.Point?, string?
geo.to_map = core.to_map

--- The relative point at these map coordinates.
---@type fun(relative: pidflo.Relative|pidflo.Location, point: pidflo.Point): pidflo.Shape?, string?
geo.from_map = core.from_map

--- Where the location will be after so many seconds.
---@type fun(location: pidflo.Location, seconds: number): pidflo.Location?, string?
geo.predict = core.predict

--- Earth-centred x, y and z, in metres.
---@type fun(point: pidflo.Value): number?, number|string, number?
geo.to_ecef = core.to_ecef

--- The point at these Earth-centred coordinates.
---@type fun(x: number, y: number, z: number): pidflo.Shape?, string?
geo.from_ecef = core.from_ecef

--- The Earth-centred unit vector of a direction at this point.
---@type fun(point: pidflo.Value, angle: number, elevation?: number): number?, number|string, number?
geo.direction = core.direction

--- The Earth-centred velocity, in metres per second.
---@type fun(location: pidflo.Location): number?, number|string, number?
geo.velocity = core.velocity

return geo
