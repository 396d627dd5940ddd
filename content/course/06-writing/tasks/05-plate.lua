return task {
  title = _"A plate cut to size",
  text = _[[
    Cut a plate of {a} × {b} mm out of 6 mm plywood with the Ø{d} cutter. Work zero is on the **plate's** near
    left corner, 15 mm inside the blank.
  ]],
  stock = board { 140, 100, 6, at = { -15, -15 }, material = "plywood" },
  vary = { a = range(85, 110, 5), b = range(50, 70, 5), d = pick(8, 6, 10) },
  derive = function(v) return { r = v.d / 2 } end,
  tools = function(v) return { flat(v.d) } end,
  part = function(v) return { outline { rectangle { from = { 0, 0 }, size = { v.a, v.b } } } } end,
  starter = [[
    G21 G17 G40 G49 G54 G80 G90
    M03 S12000
    G00 Z5
    ({_"Your moves go here"})
    G00 Z20
    M30
  ]],
  solution = [[
    G21 G17 G40 G49 G54 G80 G90
    M03 S12000
    G00 X{0 - r} Y{0 - r} Z5
    G01 Z-7 F300
    Y{b + r} F800
    X{a + r}
    Y{0 - r}
    X{0 - r}
    G00 Z20
    M30
  ]],
  mistakes = {
    mistake { with = { r = 0 }, finding = "gouge" },
    mistake { with = { r = function(v) return v.d end }, finding = "leftover" },
    mistake { replace = { "Z-7", "Z-5" }, finding = "too-shallow" },
  },
  hints = {
    _"If the centre went along the drawing's lines, how large would the plate be?",
    _"Two sides of the path have negative coordinates.",
  },
}
