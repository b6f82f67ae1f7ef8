--- What `pidflo --help` prints.
return [[
Usage: pidflo COMMAND [OPTION]... [FILE]...

Commands:
  show FILE...                print the locations in each file
  validate FILE...            print findings as file:line: severity: message
  convert --to FORMAT [FILE]  write the input in another format
  route --areas FILE FILE...  print the service areas that each location is in
  attach --location FILE [FILE]
                              write a SIP message with that location added
  strip [FILE]                write a SIP message without its location

A FILE of - is standard input. Binary input may be raw or in hex.

Options:
  --from FORMAT   the format of the input; by default, told by its content
  --to FORMAT     the format of the output
  --areas FILE    the service areas, as GeoJSON; --to svg draws their borders
  --map FILE      for --to svg, the floor plan to draw on: a PNG or a JPEG
  --location FILE the location to attach, in any format; --from applies to it
  --replace       strip the message's own location first
  --source HOST   the host that attaches it, for loc-src
  --content-id ID the Content-ID of the new part
  --hex           write binary formats in hex; the default on a terminal
  --raw           read and write binary formats as they are
  --strict        fail on any error in the input, and on any loss in the output
  -h, --help      print this help
  --version       print the version

Formats:
  xml             PIDF-LO; HELD and RCS envelopes are read too
  tlv             the TLVs of RFC 7035
  dhcp, dhcp123   DHCP options; coordinates are written as option 144, or as 123
  dhcp6           DHCPv6 options
  lldp            LLDP-MED
  gad, gad-fine   a 3GPP shape, in the usual or fine types; read with --from
  gad-json        the same as the JSON of TS 29.572
  sip             a SIP message; written as its location headers and body
  mime            a MIME body (read only)
  geouri          a geo: URI
  geojson         GeoJSON; reading it needs cjson or dkjson
  json            the Lua tables as JSON; so does reading this
  svg             a picture (written only)

Exit status: 0 success, 1 invalid input or a location in no area,
2 misuse or a file that cannot be read or written.
]]
