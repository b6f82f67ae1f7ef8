INVITE urn:service:sos SIP/2.0
Via: SIP/2.0/UDP 192.0.2.17:5060;branch=z9hG4bK7d41
Max-Forwards: 70
From: <sip:desk4@example.com>;tag=91c2
To: <urn:service:sos>
Call-ID: 5e0a77c1@192.0.2.17
CSeq: 1 INVITE
Contact: <sip:desk4@192.0.2.17>
Geolocation: <https://lis.example.org/4f2a>;loc-src=lis.example.org
Geolocation: <cid:d459269cdb09e6b0.1@pidflo.invalid>;loc-src=edge.example.com
Content-Type: multipart/mixed;boundary=pidflo-5c2d2a35324ec7fb
Content-Length: 738

--pidflo-5c2d2a35324ec7fb
Content-Type: application/sdp

v=0
o=- 1 1 IN IP4 192.0.2.17
s=-
c=IN IP4 192.0.2.17
t=0 0
m=audio 40000 RTP/AVP 8

--pidflo-5c2d2a35324ec7fb
Content-Type: application/pidf+xml
Content-ID: <d459269cdb09e6b0.1@pidflo.invalid>

<?xml version="1.0" encoding="UTF-8"?><presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:gml="http://www.opengis.net/gml" entity="pres:anonymous@anonymous.invalid"><tuple id="desk"><status><gp:geopriv><gp:location-info><gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>59.2513 -18.1237</gml:pos></gml:Point></gp:location-info><gp:usage-rules/></gp:geopriv></status></tuple></presence>
--pidflo-5c2d2a35324ec7fb--
