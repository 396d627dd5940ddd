return task {
  title = _"Two cutters, one zero",
  text = _[[
    Cut the wide groove with T1, flat Ø12, and the narrow one with T2, flat Ø4. Their lengths are in rows 1 and 2
    of the tool table. Turn length compensation on for each, and start the spindle again after the change.
  ]],
  stock = board { 130, 80, 18, material = "birch" },
  tools = { flat(12), flat { 4, length = -9 } },
  vary = { x = range(95, 110, 5), depth = range(4, 6) },
  part = function(v)
    return {
      groove { name = _"Wide groove", from = { 20, 25 }, to = { v.x, 25 }, width = 12, depth = v.depth },
      groove { name = _"Narrow groove", from = { 20, 55 }, to = { v.x, 55 }, width = 4, depth = 2 },
    }
  end,
  check = { matches_part(), no_crashes(), uses("G43") },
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
  },
  hints = {
    _"T only chooses a tool. Which code puts it in the spindle?",
    _"Each tool's part of the program opens in the same way: change, length, spindle.",
  },
}
