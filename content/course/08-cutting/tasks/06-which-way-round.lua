return task {
  title = _"Which way round?",
  text = _[[
    A pine panel has 2 mm to spare on every side. Trim it to {length} × {width} with the Ø10 cutter, in one pass.
    Choose the direction that takes less force and keeps the edge sharp for longer. The Forces tab can colour the
    path by the way of milling.
  ]],
  stock = function(v) return board { v.length + 4, v.width + 4, 12, at = { -2, -2 }, material = "pine", taped = true } end,
  tools = { flat { 10, flute = 30, stickout = 40 } },
  vary = { length = range(100, 140, 10), width = range(60, 80, 5) },
  part = function(v) return { outline { rectangle { from = { 0, 0 }, size = { v.length, v.width } } } } end,
  check = { matches_part(), no_crashes(), no_overload(), mills("conventional") },
  starter = [[
    M03 S8500
    G00 Z5
    ({_"Your moves go here"})
    M30
  ]],
  solution = [[
    M03 S8500
    G00 X{length + 5} Y-8 Z5
    G01 Z-12.5 F300
    Y{width + 5} F3900
    X-5
    Y-5
    X{length + 8}
    G00 Z5
    M30
  ]],
  mistakes = {
    mistake {
      answer = [[
        M03 S8500
        G00 X-5 Y-8 Z5
        G01 Z-12.5 F300
        Y{width + 5} F3900
        X{length + 5}
        Y-5
        X-8
        G00 Z5
        M30
      ]],
      finding = "wrong-direction",
    },
    mistake { replace = { "X-5", "X-3" }, finding = "gouge" },
  },
  hints = {
    _"Seen from above, the cutter turns clockwise. On which side of it do the teeth move the way that it travels?",
    _"Walk round the panel in your mind, with that side to the wood. The centre stays one radius away.",
  },
  explanation = _"Conventional milling goes counterclockwise round a part, and clockwise inside a hole.",
}
