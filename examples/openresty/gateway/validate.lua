--- POST /validate: the findings.
local reply = require "gateway.reply"
local request = require "gateway.request"

return function()
  local document = request.document(true)
  if document then reply.json(200, { valid = true, findings = document.findings }) end
end
