<presence xmlns="urn:ietf:params:xml:ns:pidf"
  xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
  xmlns:gml="http://www.opengis.net/gml"
  xmlns:gs="http://www.opengis.net/pidflo/1.0"
  entity="pres:caller@example.com">
 <tuple id="phone"><status><gp:geopriv>
  <gp:location-info>
   <gs:Circle srsName="EPSG:4326">
    <gml:pos>-41.2712 173.2845</gml:pos>
    <gs:radius uom="urn:ogc:def:uom:EPSG::9001">150</gs:radius>
   </gs:Circle>
  </gp:location-info>
  <gp:usage-rules/>
  <gp:method>A-GPS</gp:method>
 </gp:geopriv></status></tuple>
</presence>
