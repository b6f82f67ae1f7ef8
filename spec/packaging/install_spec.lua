local files = require "spec.packaging.files"
local shell = require "spec.packaging.shell"

local run = shell.run

describe("installing", function()
  local work, checkout

  lazy_setup(function()
    work, checkout = shell.workspace()
    run("cp examples/demo.lua examples/sample.xml examples/invite.sip %s", work)
    run("cp examples/openresty/areas.geojson %s", work)
  end)

  lazy_teardown(function() run("rm -rf %s", work) end)

  local function assert_command_works(command, folder)
    local function try(arguments)
      return shell.try("cd %s; %s " .. arguments, folder or work, command, work .. "/sample.xml")
    end
    local findings, status = try "validate %s"
    assert.same({ "", 0 }, { findings, status })
    assert.matches("circle at %-41%.2712", (try "show - <%s"))
    assert.equal(1, (select(2, try "validate - </dev/null")))
    assert.equal(2, (select(2, try "frobnicate")))
  end

  -- The paths name the tree alone, so nothing can come from the checkout or the system.
  local function assert_tree_works(tree, version)
    local share, lib = tree .. "/share/lua/" .. version, tree .. "/lib/lua/" .. version
    local output = run("cd %s; LUA_PATH=%s LUA_CPATH=%s %s demo.lua", work,
      share .. "/?.lua;" .. share .. "/?/init.lua", lib .. "/?.so", "lua" .. version)
    assert.matches(">250</gs:radius>", output)
    for _, path in ipairs(files.lua_sources()) do
      run("cmp %s %s", checkout .. "/" .. path, share .. path:sub(#"lua/"))
    end
    run(".ci/exports %s", lib .. "/pidflo/core.so")
    assert_command_works(tree .. "/bin/pidflo")
    assert.matches("^Port Halcyon East\t%d+%.%d%%\nPort Halcyon West\t",
      run("cd %s; %s route --areas areas.geojson invite.sip", work, tree .. "/bin/pidflo"))
  end

  describe("with LuaRocks", function()
    local made = {}

    -- All in one checkout, so each build meets what the one before left there.
    local function luarocks_make(version)
      local tree = work .. "/rocks" .. version
      made[tree] = made[tree]
        or run("cd %s; luarocks --lua-version %s make --tree %s", checkout, version, tree)
      return tree
    end

    for _, version in ipairs { "5.1", "5.2", "5.3", "5.4" } do
      it("builds the checkout for Lua " .. version, function()
        assert_tree_works(luarocks_make(version), version)
      end)
    end

    it("gives a command that ignores another Lua's module in the current folder", function()
      local tree = luarocks_make "5.1"
      luarocks_make "5.4"
      assert_command_works(tree .. "/bin/pidflo", checkout)
    end)

    it("installs a packed binary rock", function()
      run([[mkdir %s; cd %s
        luarocks --lua-version 5.4 pack --tree %s pidflo
        luarocks --lua-version 5.4 install --tree tree pidflo-*.rock]],
        work .. "/binary", work .. "/binary", luarocks_make "5.4")
      assert_tree_works(work .. "/binary/tree", "5.4")
    end)

    describe("from git", function()
      lazy_setup(function()
        run([[cd %s; git init -q; git add Makefile *.rockspec bin lua $(find src -name '*.[ch]')
          git -c user.name=spec -c user.email=spec@example.com -c commit.gpgsign=false \
            commit -qm Sources
          make rock]], checkout)
      end)

      it("builds from a local URL", function()
        run("cd %s; luarocks --lua-version 5.4 build --tree git %s",
          work, checkout .. "/build/" .. files.rockspec)
        assert_tree_works(work .. "/git", "5.4")
      end)

      it("installs a source rock, with the repository gone", function()
        run("mv %s %s", checkout .. "/.git", work .. "/moved.git")
        finally(function() run("mv %s %s", work .. "/moved.git", checkout .. "/.git") end)
        run("cd %s; luarocks --lua-version 5.4 install --tree source %s/build/*.src.rock",
          work, checkout)
        assert_tree_works(work .. "/source", "5.4")
      end)
    end)
  end)

  describe("with make", function()
    -- Unoptimised, to save time.
    local function make(arguments, ...)
      return run("cd %s; make -j2 CFLAGS=-O0 " .. arguments, checkout, ...)
    end

    it("honours PREFIX, even with a space in it", function()
      make("install PREFIX=%s", work .. "/my prefix")
      assert_tree_works(work .. "/my prefix", "5.4")
    end)

    it("ties the command to the chosen interpreter", function()
      make("install LUA=luajit PREFIX=%s", work .. "/jit")
      assert.matches("^#!/.*/luajit\n$", run("head -n 1 %s", work .. "/jit/bin/pidflo"))
      assert_command_works(work .. "/jit/bin/pidflo", checkout)
    end)

    it("stages under DESTDIR and keeps no trace of it", function()
      local prefix, stage = work .. "/final", work .. "/stage"
      make("install PREFIX=%s DESTDIR=%s", prefix, stage)
      run("test ! -e %s; mv %s %s", prefix, stage .. prefix, prefix)
      assert.equal("", run("find %s -type f", stage))
      assert_tree_works(prefix, "5.4")
    end)

    it("uninstalls its own files and no others", function()
      local stage = work .. "/undone"
      local neighbour = stage .. "/usr/local/share/lua/5.4/neighbour.lua"
      make("install DESTDIR=%s; touch %s", stage, neighbour)
      make("uninstall DESTDIR=%s", stage)
      assert.equal(neighbour .. "\n", run("find %s -type f", stage))
    end)

    it("is not needed to run the command from the checkout", function()
      make "all"
      assert_command_works(checkout .. "/bin/pidflo")
    end)

    it("cleans up after itself and after LuaRocks", function()
      make "all"
      make "clean"
      assert.equal("", run("find %s -name '*.o' -o -name '*.so' -o -name '*.rock'", checkout))
    end)
  end)
end)
