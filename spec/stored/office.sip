Content-Length: 889
Content-Type: multipart/mixed;boundary=pidflo-20aec8fcd7d689ff
Geolocation-Routing: yes
Geolocation: <cid:5c89cf5da94e3a50.1@pidflo.invalid>, <https://lis.example.org/4f2a>;loc-src=lis.example.org

--pidflo-20aec8fcd7d689ff
Content-Type: application/pidf+xml
Content-ID: <5c89cf5da94e3a50.1@pidflo.invalid>

<?xml version="1.0" encoding="UTF-8"?><presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" entity="pres:desk4@example.com"><tuple id="desk"><status><gp:geopriv><gp:location-info><gs:Sphere srsName="urn:ogc:def:crs:EPSG::4979"><gml:pos>59.2513 -18.1237 21</gml:pos><gs:radius uom="urn:ogc:def:uom:EPSG::9001">6</gs:radius></gs:Sphere><ca:civicAddress><ca:country>SE</ca:country><ca:A3>Östermåla</ca:A3><ca:RD>Lyktvägen</ca:RD><ca:HNO>7</ca:HNO><ca:FLR>3</ca:FLR></ca:civicAddress></gp:location-info><gp:usage-rules/></gp:geopriv></status></tuple></presence>
--pidflo-20aec8fcd7d689ff--
