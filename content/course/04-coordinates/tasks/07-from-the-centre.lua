return task {
  title = _"Zero in the middle",
  text = _[[
    This coaster's work zero is at the **centre** of its top face. Cut the diamond groove, {depth} mm deep. Its
    corners are on the axes, {a} mm from zero along X and {b} mm along Y.
  ]],
  stock = board { 120, 100, 12, at = { -60, -50 }, material = "oak" },
  tools = { flat(6) },
  vary = { a = range(40, 50, 5), b = range(25, 35, 5), depth = pick(3, 2) },
  part = function(v)
    local diamond = polygon { { v.a, 0 }, { 0, v.b }, { -v.a, 0 }, { 0, -v.b } }
    return { groove { path = diamond, width = 6, depth = v.depth } }
  end,
  starter = [[
    M03 S12000
    G00 Z5
    ({_"Your moves go here"})
    G00 Z5
    M30
  ]],
  solution = [[
    M03 S12000
    G00 X{a} Y0 Z5
    G01 Z-{depth} F300
    X0 Y{b} F800
    X-{a} Y0
    X0 Y-{b}
    X{a} Y0
    G00 Z5
    M30
  ]],
  mistakes = {
    mistake { replace = { "X0 Y", "Y" }, finding = "gouge" },
    mistake { replace = { "X{a} Y0\nG00", "G00" }, finding = "leftover" },
  },
  hints = {
    _"Write down the four corners first. Left of zero X is negative, and on the near side Y is.",
    _"A slanting move needs both X and Y, even when one of them is 0.",
  },
}
