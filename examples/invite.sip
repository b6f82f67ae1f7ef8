INVITE urn:service:sos SIP/2.0
Via: SIP/2.0/UDP 192.0.2.17:5060;branch=z9hG4bK7d41
Max-Forwards: 70
From: <sip:desk4@example.com>;tag=91c2
To: <urn:service:sos>
Call-ID: 5e0a77c1@192.0.2.17
CSeq: 1 INVITE
Contact: <sip:desk4@192.0.2.17>
Geolocation: <cid:desk4@example.com>
Geolocation-Routing: yes
Content-Type: multipart/mixed;boundary=pidflo-43ff606a61fcb596
Content-Length: 1211

--pidflo-43ff606a61fcb596
Content-Type: application/sdp

v=0
o=- 1 1 IN IP4 192.0.2.17
s=-
c=IN IP4 192.0.2.17
t=0 0
m=audio 40000 RTP/AVP 8

--pidflo-43ff606a61fcb596
Content-Type: application/pidf+xml
Content-ID: <desk4@example.com>

<?xml version="1.0" encoding="UTF-8"?><presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" entity="pres:desk4@example.com"><dm:device id="desk4"><gp:geopriv><gp:location-info><gs:Circle srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>-41.2705 173.2841</gml:pos><gs:radius uom="urn:ogc:def:uom:EPSG::9001">45</gs:radius></gs:Circle><ca:civicAddress><ca:country>NZ</ca:country><ca:A3>Port Halcyon</ca:A3><ca:RD>Lanternfish</ca:RD><ca:STS>Lane</ca:STS><ca:HNO>16</ca:HNO><ca:FLR>3</ca:FLR></ca:civicAddress></gp:location-info><gp:usage-rules/><gp:method>Manual</gp:method></gp:geopriv><dm:deviceID>mac:00005e005304</dm:deviceID><dm:timestamp>2025-03-14T09:26:53Z</dm:timestamp></dm:device></presence>
--pidflo-43ff606a61fcb596--
