-- Tasks may use the sandbox's part of Lua, and whatever content/api defines or annotates.
std = "lua54"
max_line_length = 130
max_string_line_length = false
not_globals = {
  "io", "os", "debug", "package", "require", "coroutine", "load", "loadfile", "dofile", "collectgarbage", "print",
  "math.random", "math.randomseed", "string.dump",
}

local api = {}
for file in require("lfs").dir("content/api") do
  if file:match("%.lua$") then
    for line in io.lines("content/api/" .. file) do
      api[#api + 1] = line:match("^function ([%w_]+)%(") or line:match("^([%w_]+) = ")
    end
  end
end
read_globals = api
files["content/api"] = { globals = api, unused_args = false }
