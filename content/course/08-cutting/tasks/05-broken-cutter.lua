return task {
  kind = "fault",
  title = _"The cutter that snapped",
  text = _[[
    This program cuts a groove {depth} mm deep in oak, and it has just cost a cutter. Watch the meter under the
    view, and mend the program.
  ]],
  stock = board { 140, 60, 22, material = "oak" },
  tools = { flat { 6, flute = 22, stickout = 30 } },
  vary = { depth = pick(12, 13.5, 15), right = range(100, 120, 5) },
  part = function(v) return { groove { from = { 20, 30 }, to = { v.right, 30 }, width = 6, depth = v.depth } } end,
  check = { matches_part(), no_crashes(), no_overload() },
  starter = mistake {
    answer = [[
      M03 S9500
      G00 X20 Y30 Z5
      G01 Z-{depth} F240
      X{right} F3000
      G00 Z5
      M30
    ]],
    finding = "tool-overload",
  },
  solution = [[
    M03 S9500
    G00 X20 Y30 Z5
    G01 Z-{depth / 3} F240
    X{right} F3000
    Z-{2 * depth / 3} F240
    X20 F3000
    Z-{depth} F240
    X{right} F3000
    G00 Z5
    M30
  ]],
  mistakes = {
    mistake { answer = "M03 S9500\nG00 X20 Y30 Z5\nG01 Z-{depth} F240\nX{right} F300\nG00 Z5\nM30", finding = "tool-overload" },
    mistake { with = { depth = 6 }, finding = "too-shallow" },
  },
  hints = {
    _"Try a tenth of the feed. Does the load fall to a tenth?",
    _"Which number in the formula multiplies the whole force?",
  },
  explanation = _[[
    With a thin chip most of the force comes from the edge, whatever the feed. Only a shallower pass removes it.
  ]],
}
