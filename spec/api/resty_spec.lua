-- With a stand-in for ngx. spec/hosts has the rest, in a real nginx.
local expect = require "spec.support.expect"
local pidflo = require "pidflo"
local xml = require "spec.support.xml"

local BODY = xml.document(xml.point())

describe("pidflo.resty.read", function()
  local function request_without_length(read_body)
    rawset(_G, "ngx", {
      var = { content_type = "application/pidf+xml" },
      req = { read_body = read_body, get_body_data = function() return BODY end },
    })
  end
  after_each(function() rawset(_G, "ngx", nil) end)

  it("raises outside nginx", function()
    assert.error_matches(pidflo.resty.read, "needs nginx")
  end)

  it("reads a body without a length where nginx can", function()
    request_without_length(function() end)
    assert.equal("point", pidflo.resty.read():select().shape.type)
  end)

  it("fails, and does not raise, where nginx cannot", function()
    for _, protocol in ipairs { "http2", "http3" } do
      request_without_length(function()
        error(protocol .. " requests are not supported without content-length header")
      end)
      expect.contains(expect.failure("unreadable", pidflo.resty.read()), "Content-Length")
    end
  end)

  it("raises in the wrong phase", function()
    request_without_length(function() error "API disabled in the context of log_by_lua*" end)
    assert.error_matches(pidflo.resty.read, "API disabled")
  end)
end)

describe("pidflo.resty.body", function()
  local function request(variables)
    rawset(_G, "ngx", {
      var = variables,
      req = { read_body = function() end, get_body_data = function() return "\0any" end },
    })
  end
  after_each(function() rawset(_G, "ngx", nil) end)

  it("raises outside nginx, and for an option of a decoder", function()
    assert.error_matches(pidflo.resty.body, "needs nginx")
    assert.error_matches(function() pidflo.resty.body { strict = true } end, "unknown option")
  end)

  it("gives the bytes, whatever their type", function()
    request { content_type = "application/lost+xml" }
    assert.same({ "\0any" }, { pidflo.resty.body { max_size = 4 } })
  end)

  it("refuses too large a body, whether or not its length was told", function()
    for _, variables in ipairs { {}, { http_content_length = "4" } } do
      request(variables)
      expect.failure("limit", pidflo.resty.body { max_size = 3 })
    end
  end)

  it("refuses a content coding", function()
    request { http_content_encoding = "gzip" }
    expect.failure("media-type", pidflo.resty.body())
  end)
end)
