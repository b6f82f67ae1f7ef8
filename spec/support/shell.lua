--- Files and other programs, alike on every Lua.
local shell = {}

--- The interpreter that runs the specs.
shell.LUA = os.getenv("LUA")
  or (rawget(_G, "jit") and "luajit" or "lua" .. _VERSION:match("%d+%.%d+"))

function shell.quote(word)
  return "'" .. word:gsub("'", [['\'']]) .. "'"
end

function shell.read(path)
  local file = assert(io.open(path, "rb"))
  local bytes = file:read("*a")
  file:close()
  return bytes
end

function shell.write(path, bytes)
  local file = assert(io.open(path, "wb"))
  assert(file:write(bytes))
  file:close()
  return path
end

--- Gives { status, stdout, stderr }.
function shell.run(command, input)
  local stdin, stderr = shell.write(os.tmpname(), input or ""), os.tmpname()
  -- Lua 5.1 does not tell the status of a pipe.
  local pipe = assert(io.popen(("(%s) <%s 2>%s; echo \" $?\""):format(command, stdin, stderr)))
  local stdout, status = pipe:read("*a"):match("^(.*) (%d+)\n$")
  pipe:close()
  local result = { status = tonumber(status), stdout = stdout, stderr = shell.read(stderr) }
  os.remove(stdin)
  os.remove(stderr)
  return result
end

--- The start of a command that runs Lua with the modules that the specs see.
function shell.lua()
  return ("LUA_PATH=%s LUA_CPATH=%s %s")
    :format(shell.quote(package.path), shell.quote(package.cpath), shell.LUA)
end

function shell.make_directory()
  return (assert(shell.run("mktemp -d").stdout:match("[^\n]+")))
end

function shell.remove_directory(path)
  shell.run("rm -r " .. shell.quote(path))
end

--- Builds the locale "comma", which has a decimal comma. Gives the variable that finds it.
function shell.comma_locale(directory, charset)
  shell.run(("localedef -i de_DE -f %s %s/comma"):format(charset, shell.quote(directory)))
  return "LOCPATH=" .. shell.quote(directory)
end

return shell
