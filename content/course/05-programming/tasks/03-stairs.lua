return task {
  title = _"Stairs by increments",
  text = _[[
    Cut a groove like three stairs, 3 mm deep. It starts at X15 Y15, and each stair goes {run} mm to the right and
    then {rise} mm away from you. Use [G91](code:G91), and you will not have to add anything up.
  ]],
  stock = board { 130, 90, 16, material = "pine" },
  tools = { flat(6) },
  vary = { run = range(23, 32, 1.5), rise = range(14, 20, 1.5) },
  part = function(v)
    local path = { { 15, 15 } }
    for stair = 1, 3 do
      path[#path + 1] = { 15 + stair * v.run, 15 + (stair - 1) * v.rise }
      path[#path + 1] = { 15 + stair * v.run, 15 + stair * v.rise }
    end
    return { groove { path = path, width = 6, depth = 3 } }
  end,
  check = { matches_part(), no_crashes(), uses("G91"), ends_at { above = 5 } },
  starter = [[
    G21 G17 G90
    M03 S12000
    G00 X15 Y15 Z5
    ({_"Your moves go here"})
    M30
  ]],
  solution = [[
    G21 G17 G90
    M03 S12000
    G00 X15 Y15 Z5
    G01 Z-3 F300
    G91 X{run} F800
    Y{rise}
    X{run}
    Y{rise}
    X{run}
    Y{rise}
    G90 G00 Z5
    M30
  ]],
  mistakes = {
    mistake { replace = { "G01 Z-3", "G91 G01 Z-3" }, finding = "feature-missing" },
    mistake { replace = { "G90 G00 Z5", "G00 Z5" }, finding = "wrong-end" },
  },
  hints = {
    _"Plunge while G90 is still in force. From Z5, how deep would an incremental Z-3 be?",
    _"The three stairs are the same two blocks, three times.",
  },
}
