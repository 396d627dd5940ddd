return task {
  title = _"A wave",
  text = _"Cut the groove, 3 mm deep: a line, two half circles of R{r}, and another line.",
  stock = board { 150, 80, 16, material = "birch" },
  tools = { flat(6) },
  vary = { r = range(15, 22.5, 2.5), x = range(25, 35, 5) },
  part = function(v)
    local path = {
      { 10, 40 }, { v.x, 40 }, { v.x + 2 * v.r, 40, cw = v.r }, { v.x + 4 * v.r, 40, ccw = v.r }, { 140, 40 },
    }
    return { groove { path = path, width = 6, depth = 3 } }
  end,
  starter = [[
    G21 G17 G90
    M03 S12000
    G00 Z5
    ({_"Your moves go here"})
    G00 Z5
    M30
  ]],
  solution = [[
    G21 G17 G90
    M03 S12000
    G00 X10 Y40 Z5
    G01 Z-3 F300
    X{x} F800
    G02 X{x + 2 * r} Y40 R{r}
    G03 X{x + 4 * r} Y40 R{r}
    G01 X140
    G00 Z5
    M30
  ]],
  mistakes = {
    mistake { replace = { "G03", "G02" }, finding = "gouge" },
    mistake { replace = { "G01 X140", "X140" }, finding = "arc-needs-centre" },
  },
  hints = {
    _"Half a circle ends two radii from where it starts.",
    _"Trace each arc with a finger, and compare it with the hands of a clock.",
  },
}
