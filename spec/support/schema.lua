--- The official schemas as an oracle. They are not ours to ship, so specs that need them are
--- pending unless PIDFLO_SCHEMA, or the default below, names their entry point.
local shell = require "spec.support.shell"

local PATH = os.getenv("PIDFLO_SCHEMA") or "../shared/specs/xsd/all.xsd"

local schema = {}

schema.available =
  shell.run("test -r " .. shell.quote(PATH) .. " && command -v xmllint").status == 0

--- For each document, true or xmllint's first complaint.
local function judge(documents, flag, path)
  local directory = shell.make_directory()
  for i, xml in ipairs(documents) do
    shell.write(("%s/%d.xml"):format(directory, i), xml)
  end
  local output = shell.run(("find %s -name '*.xml' -exec xmllint --nonet --noout %s %s {} +")
    :format(shell.quote(directory), flag, shell.quote(path))).stderr
  shell.remove_directory(directory)

  local verdicts = {}
  for line in output:gmatch("[^\n]+") do
    if line:sub(1, #directory) == directory then
      local number, rest = line:match("^/(%d+)%.xml:?(.*)", #directory + 1)
      local i = tonumber(number)
      if rest == " validates" then
        verdicts[i] = true
      elseif not rest:find("warning :", 1, true) then
        verdicts[i] = verdicts[i] or rest
      end
    end
  end
  for i = 1, #documents do
    assert(verdicts[i], "xmllint gave no verdict: " .. output:sub(1, 500))
  end
  return verdicts
end

function schema.judge(documents)
  return judge(documents, "--schema", PATH)
end

--- By the schema of LoST, which lies beside the others as lost.rng.
function schema.judge_lost(documents)
  return judge(documents, "--relaxng", PATH:match("^(.-)[^/]*$") .. "lost.rng")
end

return schema
