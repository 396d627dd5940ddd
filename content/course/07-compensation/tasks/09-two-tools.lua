local lengths = { 0, -9 }

---True, or the first line that cuts with a length other than its tool's own.
---@param run Run
---@return boolean|integer
local function lengths_match(run)
  for _, move in ipairs(run.moves) do
    if math.min(move.from.z, move.to.z) < 0 and not near(move.length, lengths[move.tool] or 0, 0.01) then
      return move.line
    end
  end
  return true
end

return task {
  title = _"Two cutters, one zero",
  text = _[[
    Cut the wide groove with T1, flat Ø12, and the narrow one with T2, flat Ø4. Their lengths are in rows 1 and 2
    of the tool table. Turn length compensation on for each, and start the spindle again after the change.
  ]],
  stock = board { 130, 80, 18, material = "birch" },
  tools = { flat(12), flat { 4, length = lengths[2] } },
  vary = { x = range(95, 110, 5), depth = range(4, 6) },
  part = function(v)
    return {
      groove { name = _"Wide groove", from = { 20, 25 }, to = { v.x, 25 }, width = 12, depth = v.depth },
      groove { name = _"Narrow groove", from = { 20, 55 }, to = { v.x, 55 }, width = 4, depth = 2 },
    }
  end,
  check = {
    matches_part(),
    no_crashes(),
    uses("G43"),
    rule {
      _"Each cutter works with its own length.",
      test = lengths_match,
      finding = "wrong-length",
      mend = _"After each change, give G43 with the H of the new tool. Otherwise a real machine cuts at another depth.",
    },
  },
  starter = [[
    G21 G17 G40 G49 G90
    T1 M06
    ({_"Your moves go here"})
    M30
  ]],
  solution = [[
    G21 G17 G40 G49 G90
    T1 M06
    G43 H1 G00 Z20
    M03 S12000
    X20 Y25
    G01 Z-{depth} F300
    X{x} F800
    G00 Z20
    T2 M06
    G43 H2 Z20
    M03 S18000
    X20 Y55
    G01 Z-2 F300
    X{x} F600
    G00 Z20
    M30
  ]],
  mistakes = {
    mistake { replace = { "T2 M06", "T2" }, finding = "gouge" },
    mistake { replace = { "M03 S18000\n", "" }, finding = "spindle-off-cut" },
    mistake { replace = { "G43 H1 ", "", "G43 H2 ", "" }, finding = "code-missing" },
    mistake { replace = { "G43 H2 ", "" }, finding = "wrong-length" },
    mistake { replace = { "G43 H2", "G43 H1" }, finding = "wrong-length" },
    mistake { replace = { "G43 H1", "G43 H2" }, finding = "wrong-length" },
    mistake { replace = { "G43 H2", "G44 H2" }, finding = "wrong-length" },
  },
  hints = {
    _"T only chooses a tool. Which code puts it in the spindle?",
    _"Each tool's part of the program opens in the same way: change, length, spindle.",
  },
}
