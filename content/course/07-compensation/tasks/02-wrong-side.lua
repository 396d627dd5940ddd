return task {
  kind = "fault",
  title = _"A wedge too small",
  text = _"Every coordinate agrees with the drawing, yet the wedge comes out much too small. Mend the program.",
  stock = board { 140, 100, 6, at = { -15, -15 }, material = "plywood" },
  tools = { flat(8) },
  vary = { a = range(90, 110, 5), b = range(55, 70, 5) },
  part = function(v) return { outline { polygon { { 0, 0 }, { v.a, 0 }, { v.a, 25 }, { 0, v.b } } } } end,
  check = { matches_part(), no_crashes(), uses("G41", "G42") },
  starter = mistake { replace = { "G42", "G41" }, finding = "gouge" },
  solution = [[
    N10 G21 G17 G40 G90
    N20 M03 S12000
    N30 G00 X-25 Y-25 Z5
    N40 Z-7
    N50 G42 D1 G01 X-10 Y0 F800
    N60 X{a}
    N70 Y25
    N80 X0 Y{b}
    N90 Y-10
    N100 G40 X-25 Y-25
    N110 G00 Z20
    N120 M30
  ]],
  mistakes = {
    mistake { replace = { "G42 D1 ", "" }, finding = "gouge" },
    mistake { replace = { "G42 D1", "G42 D0" }, finding = "gouge" },
  },
  hints = { _"Which way round does the cutter go? On which hand is the waste?" },
}
