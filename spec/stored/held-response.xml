<?xml version="1.0" encoding="UTF-8"?>
<locationResponse xmlns="urn:ietf:params:xml:ns:geopriv:held">
  <locationUriSet expires="2031-05-06T07:08:09Z">
    <locationURI>https://lis.example.org/k7</locationURI>
  </locationUriSet>
  <presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" entity="pres:k7@example.org">
    <tuple id="a">
      <status>
        <gp:geopriv>
          <gp:location-info>
            <gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
              <gml:pos>-41.25 173.5</gml:pos>
              <gs:radius uom="urn:ogc:def:uom:EPSG::9001">20.5</gs:radius>
            </gs:Circle>
            <ca:civicAddress>
              <ca:country>NZ</ca:country>
              <ca:A3>Port Halcyon</ca:A3>
            </ca:civicAddress>
          </gp:location-info>
          <gp:usage-rules/>
        </gp:geopriv>
      </status>
    </tuple>
  </presence>
  <device xmlns="urn:ietf:params:xml:ns:geopriv:held:id">
    <uri>sip:ines@example.org</uri>
  </device>
  <v:call xmlns:v="urn:example:vendor">7</v:call>
</locationResponse>
