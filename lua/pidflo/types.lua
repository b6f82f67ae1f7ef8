---@meta
--- The tables, for editors and the Lua language server. docs/tables.md explains them.

---@alias pidflo.Value pidflo.Document|pidflo.Location|pidflo.Shape
---@alias pidflo.Time string|number An XML date-time, or seconds since 1970

---@class pidflo.Document
---@field entity? string
---@field locations pidflo.Location[]
---@field extensions? pidflo.Extension[]
---@field findings? pidflo.Finding[]
---@field references? { uri: string, expires?: pidflo.Time, source?: string, order?: integer }[]
---@field routing_allowed? boolean
---@field source? string Who added it to a SIP message
---@field order? integer Its place among the Geolocation values
---@field others? pidflo.Document[]
---@field spans? { path: string, offset: integer, length: integer }[]
---@field select? fun(self: pidflo.Document, options?: pidflo.SelectOptions): pidflo.Location?, string?

---@class pidflo.Place
---@field shape? pidflo.Shape
---@field civic? pidflo.Civic
---@field dynamic? pidflo.Dynamic
---@field civic_first? boolean
---@field alternates? { shape?: pidflo.Shape, civic?: pidflo.Civic }[]
---@field extensions? pidflo.Extension[]

---@class pidflo.Location: pidflo.Place
---@field owner? "tuple"|"device"|"person"
---@field id? string
---@field device_id? string
---@field profile? string In a LoST request.
---@field timestamp? pidflo.Time
---@field relative? pidflo.Relative
---@field confidence? number|"unknown"
---@field pdf? "unknown"|"normal"|"rectangular"
---@field method? string
---@field provided_by? string
---@field rules? pidflo.Rules
---@field what? "client"|"network-element"|"server"
---@field elin? string
---@field unknown? { type: integer, hex: string, within?: string }[]

---@class pidflo.Point
---@field lat? number
---@field lon? number
---@field alt? number
---@field x? number
---@field y? number
---@field z? number

---@class pidflo.Shape: pidflo.Point
---@field type? "point"|"circle"|"ellipse"|"arcband"|"polygon"|"sphere"|"ellipsoid"|"prism"
---@field points? pidflo.Point[]
---@field radius? number
---@field semi_major? number
---@field semi_minor? number
---@field vertical? number
---@field orientation? number
---@field inner_radius? number
---@field outer_radius? number
---@field start_angle? number
---@field opening_angle? number
---@field height? number
---@field datum? "NAD83"|"NAD83-MLLW"

---@class pidflo.Civic
---@field lang? string
---@field extensions? { ns?: string, name: string, value: string }[]
---@field [string] string The names of RFC 5139 and RFC 6848, such as country, A3 or HNO

---@class pidflo.Dynamic
---@field orientation? number
---@field orientation_elevation? number
---@field speed? number
---@field heading? number
---@field heading_elevation? number
---@field acceleration? number
---@field horizontal_uncertainty? number|"unknown" Of the speed, from a GAD velocity
---@field vertical_uncertainty? number|"unknown"

---@class pidflo.Relative
---@field reference pidflo.Place
---@field offset pidflo.Shape
---@field map? pidflo.Map

---@class pidflo.Map
---@field url string
---@field type? string
---@field offset? number[]
---@field orientation? number
---@field scale? number[]

---@class pidflo.Rules
---@field retransmission_allowed? boolean
---@field retention_expiry? pidflo.Time
---@field external_ruleset? string
---@field note_well? string
---@field note_well_lang? string

---@class pidflo.Extension
---@field within? string
---@field xml string

---@class pidflo.HeldIdentifier
---@field type? "ip"|"mac"|"udpport"|"tcpport"|"sctpport"|"dccpport"|"nai"|"uri"|"fqdn"|"duid"|"msisdn"|"imsi"|"imei"|"min"|"mdn"
---@field value? string
---@field xml? string In place of both, for one that RFC 6155 does not define

---@class pidflo.HeldMessage
---@field type "locationRequest"|"locationResponse"|"error"
---@field types? ("geodetic"|"civic"|"locationURI")[]
---@field exact? boolean
---@field response_time? integer|"emergencyRouting"|"emergencyDispatch"
---@field device? pidflo.HeldIdentifier[]
---@field document? pidflo.Document
---@field code? string
---@field message? string
---@field lang? string
---@field extensions? pidflo.Extension[]
---@field findings? pidflo.Finding[]

---@class pidflo.HeldEncodeOptions: pidflo.EncodeOptions
---@field indent? boolean|integer|string

---@class pidflo.Finding
---@field severity "error"|"warning"
---@field code string
---@field message string
---@field ref string
---@field line? integer
---@field offset? integer
---@field path? string
---@field count? integer Of "more-findings": how many are not listed

---@class pidflo.Limits
---@field max_size? integer
---@field max_depth? integer

---@class pidflo.DecodeOptions: pidflo.Limits
---@field strict? boolean

---@class pidflo.EncodeOptions
---@field strict? boolean
---@field findings? pidflo.Finding[]

---@class pidflo.XmlOptions: pidflo.EncodeOptions
---@field indent? boolean|integer|string
---@field fragment? boolean
---@field dynamic? "draft"

---@class pidflo.SelectOptions
---@field want? "shape"|"civic"

---@class pidflo.BinaryDecodeOptions
---@field strict? boolean
---@field max_size? integer
---@field spans? boolean

---@class pidflo.DhcpDecodeOptions: pidflo.BinaryDecodeOptions
---@field v6? boolean

---@class pidflo.DhcpEncodeOptions: pidflo.EncodeOptions
---@field v6? boolean
---@field resolution? boolean
