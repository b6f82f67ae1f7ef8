--- Valid elements that the schemas define and pidflo does not model.
local xml = require "spec.support.xml"

local element = xml.element
local A, B = element("gml:pos", "48.1 16.2"), element("gml:pos", "48.3 16.4")
local POINT = element("gml:pointProperty", element("gml:Point", A))
local RADIUS = element('gml:radius uom="m"', "12")
local EXTERIOR = element("gml:exterior",
  element("gml:LinearRing", element("gml:posList", "0 0 0 1 1 1 0 0")))
local PATCH = element('gml:PolygonPatch interpolation="planar"', EXTERIOR)

return {
  element("gml:curveProperty", element('gml:Curve srsName="urn:x:y" gid=""', element("gml:segments",
    element('gml:LineStringSegment interpolation="linear" numDerivativesAtStart="-2"', A, POINT),
    element("gml:LineStringSegment", element('gml:posList count="2"', "1 2 3 4")),
    element('gml:ArcByCenterPoint numArc="1"', A, RADIUS, element('gml:startAngle uom="deg"', "5"),
      element('gml:endAngle uom="deg"', "50")),
    element('gml:CircleByCenterPoint numArc="1"', POINT, RADIUS)))),
  element("gml:curveProperty", element("gml:LineString", A, B)),
  element("gml:surfaceProperty",
    element("gml:Surface", element("gml:patches", PATCH, element("gml:Rectangle", EXTERIOR)))),
  element("gml:surfaceProperty", xml.circle()),
  element("gml:Solid", element("gml:exterior",
    element("gml:PolyhedralSurface", element("gml:polygonPatches", PATCH, PATCH)))),
  element('gml:Envelope srsDimension="2" axisLabels="x y"', A, B),
  element("gml:Envelope", element("gml:lowerCorner", "1 2"), element("gml:upperCorner", "3 4")),
  element('gml:measure uom="m"', "2.5") .. element('gml:angle uom="deg"', "90"),
  element('held:locationRequest responseTime="8000"',
    element('held:locationType exact="true"', "geodetic  civic"), element("v:other")),
  element('held:locationRequest responseTime="emergencyRouting"',
    element("held:locationType", "any")),
  element('held:error code="timeout"', element('held:message xml:lang="en"', "Too slow")),
}
