--- A short tour. Type its lines at the prompt of `make repl`, or run it all with
--- dofile "examples/repl/tour.lua". A comment after an arrow shows what the line prints.
local pidflo = require "pidflo"
local geo = pidflo.geo

-- A document is plain tables, and prints itself.
local where = pidflo.load("examples/sample.xml"):select()
print(where.shape) --> circle at -41.2712°, 173.2839°, radius 30 m
print(where.civic.RD) --> Lanternfish

-- Edit it, and hand it to any encoder.
where.shape.radius = 250
print(pidflo.geouri.encode(where)) --> geo:-41.2712,173.2839;u=250
print(pidflo.dhcp.decode(pidflo.dhcp.encode(where)):select().civic.HNO) --> 12

-- Mistakes are named.
where.shape.raduis = 25
local _, why = pidflo.encode(where)
print(why) --> shape.raduis: the circle has no field "raduis"; did you mean "radius"?

-- An offset becomes a position on the Earth, and a pixel on the floor plan.
local trolley = pidflo.load("examples/indoor.xml"):select()
print(geo.contains(trolley, geo.centroid(geo.resolve(trolley)))) --> true
print(("%d"):format(geo.to_map(trolley.relative).x)) --> 660

-- Where is it a minute later?
print(("%d m"):format(math.floor(geo.distance(trolley, geo.predict(trolley, 60)) + 0.5))) --> 72 m
