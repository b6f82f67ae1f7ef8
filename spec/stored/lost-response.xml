<?xml version="1.0" encoding="UTF-8"?>
<findServiceResponse xmlns:gml="http://www.opengis.net/gml" xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" xmlns:cae="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext" xmlns="urn:ietf:params:xml:ns:lost1">
  <mapping expires="NO-CACHE" lastUpdated="2031-05-06T07:08:09Z" source="lost.example.org" sourceId="bay 1">
    <displayName xml:lang="en">Bay &amp; &lt;Harbour&gt;</displayName>
    <displayName xml:lang="de">Bucht</displayName>
    <service>urn:service:sos</service>
    <serviceBoundary profile="geodetic-2d">
      <gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326">
        <gml:exterior>
          <gml:LinearRing>
            <gml:posList>0 0 0 9 9 9 9 0 0 0</gml:posList>
          </gml:LinearRing>
        </gml:exterior>
        <gml:interior>
          <gml:LinearRing>
            <gml:posList>2 2 4.5 2 4 4 2 2</gml:posList>
          </gml:LinearRing>
        </gml:interior>
      </gml:Polygon>
    </serviceBoundary>
    <serviceBoundary profile="geodetic-2d">
      <gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326">
        <gml:exterior>
          <gml:LinearRing>
            <gml:posList>1 20 1 21 2 21 1 20</gml:posList>
          </gml:LinearRing>
        </gml:exterior>
      </gml:Polygon>
    </serviceBoundary>
    <serviceBoundary profile="civic">
      <ca:civicAddress>
        <ca:country>NZ</ca:country>
        <ca:A3>Tern Bay</ca:A3>
      </ca:civicAddress>
    </serviceBoundary>
    <serviceBoundary profile="civic">
      <ca:civicAddress>
        <ca:country>NZ</ca:country>
        <ca:PC>0110</ca:PC>
      </ca:civicAddress>
    </serviceBoundary>
    <serviceBoundary>
      <region xmlns="urn:example:vendor">7</region>
    </serviceBoundary>
    <uri>sip:bay@example.org</uri>
    <uri>xmpp:bay@example.org</uri>
    <serviceNumber>*11#</serviceNumber>
    <more xmlns="urn:example:vendor">7</more>
  </mapping>
  <mapping expires="2032-01-02T03:04:05Z" lastUpdated="2031-05-06T07:08:09Z" source="lost.example.org" sourceId="bay 1" message="Spare" xml:lang="en">
    <displayName xml:lang="en">Bay &amp; &lt;Harbour&gt;</displayName>
    <displayName xml:lang="de">Bucht</displayName>
    <service>urn:service:sos</service>
    <serviceBoundaryReference source="lost.example.org" key="k7">
      <hint xmlns="urn:example:vendor">7</hint>
    </serviceBoundaryReference>
    <uri>sip:bay@example.org</uri>
    <uri>xmpp:bay@example.org</uri>
    <serviceNumber>*11#</serviceNumber>
  </mapping>
  <locationValidation>
    <valid>ca:country cae:PN</valid>
    <invalid xmlns:n1="urn:example:vendor">n1:pier other</invalid>
    <unchecked>ca:HNO</unchecked>
    <similar xmlns="urn:example:vendor">7</similar>
  </locationValidation>
  <warnings source="lost.example.org">
    <serviceSubstitution message="No &quot;police&quot; here" xml:lang="en"/>
  </warnings>
  <warnings source="lost.example.org">
    <serviceSubstitution>
      <why xmlns="urn:example:vendor">7</why>
    </serviceSubstitution>
    <odd xmlns="urn:example:vendor">7</odd>
  </warnings>
  <warnings source="lost.example.org">
    <loop/>
  </warnings>
  <warnings source="cache.example.org">
    <defaultMappingReturned/>
  </warnings>
  <path>
    <via source="cache.example.org"/>
    <via source="lost.example.org"/>
  </path>
  <callId xmlns="urn:example:vendor">7</callId>
  <locationUsed id="1 a"/>
</findServiceResponse>
