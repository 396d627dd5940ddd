return task {
  title = _"The letter N",
  text = _[[
    Cut the letter in one stroke, {depth} mm deep. The cutter is as wide as the groove, so its centre follows the
    centre line. Finish at least 5 mm above the wood.
  ]],
  stock = board { 100, 100, 16, material = "birch" },
  tools = { flat(6) },
  vary = { right = range(65, 80, 5), top = range(70, 85, 5), depth = range(2, 4) },
  part = function(v)
    local stroke = { { 25, 20 }, { 25, v.top }, { v.right, 20 }, { v.right, v.top } }
    return { groove { path = stroke, width = 6, depth = v.depth } }
  end,
  check = { matches_part(), no_crashes(), ends_at { above = 5 } },
  starter = [[
    G21 G17 G40 G49 G54 G80 G90
    ({_"Start the spindle"})
    ({_"Go to the start, and down"})
    ({_"Cut the three lines"})
    ({_"Lift the cutter"})
    M30
  ]],
  solution = [[
    G21 G17 G40 G49 G54 G80 G90
    M03 S12000
    G00 X25 Y20 Z5
    G01 Z-{depth} F300
    Y{top} F800
    X{right} Y20
    Y{top}
    G00 Z5
    M30
  ]],
  mistakes = {
    mistake { replace = { "M03 S12000\n", "" }, finding = "spindle-off-cut" },
    mistake { replace = { " F300", "" }, finding = "no-feed" },
    mistake { replace = { "G00 Z5\n", "" }, finding = "wrong-end" },
  },
  hints = {
    _"List the four key points in the order in which a pen would visit them.",
    _"The triangle in the lesson has the same beginning and the same end.",
  },
}
