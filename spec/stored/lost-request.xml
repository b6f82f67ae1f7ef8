<?xml version="1.0" encoding="UTF-8"?>
<findService xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" xmlns:dyn="urn:ietf:params:xml:ns:pidf:geopriv10:dynamic" xmlns="urn:ietf:params:xml:ns:lost1" xmlns:con="urn:ietf:params:xml:ns:geopriv:conf" recursive="false" validateLocation="true" serviceBoundary="value">
  <location id="1 a" profile="geodetic-2d">
    <gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
      <gml:pos>12.5 45.25</gml:pos>
      <gs:radius uom="urn:ogc:def:uom:EPSG::9001">30</gs:radius>
    </gs:Circle>
    <con:confidence>96</con:confidence>
  </location>
  <location id="b" profile="tower-3d">
    <gs:Sphere srsName="urn:ogc:def:crs:EPSG::4979">
      <gml:pos>12.5 45.25 8</gml:pos>
      <gs:radius uom="urn:ogc:def:uom:EPSG::9001">30</gs:radius>
    </gs:Sphere>
    <dyn:Dynamic>
      <dyn:speed>2</dyn:speed>
    </dyn:Dynamic>
  </location>
  <service>urn:service:sos</service>
  <path>
    <via source="cache.example.org"/>
    <via source="lost.example.org"/>
  </path>
  <callId xmlns="urn:example:vendor">7</callId>
</findService>
