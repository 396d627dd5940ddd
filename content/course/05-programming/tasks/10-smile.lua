return task {
  title = _"A smile",
  text = _[[
    Cut the face with the Ø6 cutter, all 2 mm deep: a full circle of Ø{2 * r} round X60 Y60, a half circle of
    R{mouth} round X60 Y55 for the mouth, and two plunges for the eyes.
  ]],
  stock = board { 120, 120, 12, material = "birch" },
  tools = { flat(6) },
  vary = { r = range(42, 50, 2), mouth = range(20, 26, 2), eye = range(14, 18, 2) },
  part = function(v)
    local mouth = { { 60 - v.mouth, 55 }, { 60 + v.mouth, 55, ccw = v.mouth } }
    return {
      groove { name = _"Face", path = circle { centre = { 60, 60 }, diameter = 2 * v.r }, width = 6, depth = 2 },
      groove { name = _"Mouth", path = mouth, width = 6, depth = 2 },
      hole { name = _"Left eye", at = { 60 - v.eye, 75 }, diameter = 6, depth = 2 },
      hole { name = _"Right eye", at = { 60 + v.eye, 75 }, diameter = 6, depth = 2 },
    }
  end,
  starter = [[
    G21 G17 G90
    M03 S12000
    G00 Z5
    ({_"Your moves go here"})
    M30
  ]],
  solution = [[
    G21 G17 G90
    M03 S12000
    G00 X{60 - r} Y60 Z5
    G01 Z-2 F300
    G02 X{60 - r} Y60 I{r} J0 F800
    G00 Z5
    X{60 - mouth} Y55
    G01 Z-2 F300
    G03 X{60 + mouth} Y55 R{mouth} F800
    G00 Z5
    X{60 - eye} Y75
    G01 Z-2 F300
    G00 Z5
    X{60 + eye}
    G01 Z-2
    G00 Z5
    M30
  ]],
  mistakes = {
    mistake { replace = { "I{r} J0", "R{r}" }, finding = "full-circle-by-radius" },
    mistake { replace = { "G03", "G02" }, finding = "gouge" },
    mistake { replace = { "G00 Z5\nX{60 + eye}", "X{60 + eye}" }, finding = "gouge" },
  },
  hints = {
    _"These are four separate cuts. Each is: above the start, down, cut, up.",
    _"Start the circle level with its centre, and one of I and J is zero.",
  },
}
