<?xml version="1.0" encoding="UTF-8"?>
<locationRequest xmlns="urn:ietf:params:xml:ns:geopriv:held" responseTime="800">
  <locationType exact="true">civic locationURI</locationType>
  <device xmlns="urn:ietf:params:xml:ns:geopriv:held:id">
    <ip v="6">2001:db8::7</ip>
    <udpport>5060</udpport>
    <v:serial xmlns:v="urn:example:vendor">9</v:serial>
  </device>
  <v:call xmlns:v="urn:example:vendor">7</v:call>
</locationRequest>
