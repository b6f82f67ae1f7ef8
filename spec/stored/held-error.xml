<?xml version="1.0" encoding="UTF-8"?>
<error xmlns="urn:ietf:params:xml:ns:geopriv:held" code="timeout">
  <message xml:lang="de">Zu spät</message>
  <v:call xmlns:v="urn:example:vendor">7</v:call>
</error>
