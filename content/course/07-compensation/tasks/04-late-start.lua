return task {
  kind = "fault",
  title = _"Switched on too late",
  text = _"Three edges of this tile are right, but the left one is cut aslant. No coordinate is at fault.",
  stock = board { 120, 100, 6, at = { -15, -15 }, material = "plywood" },
  tools = { flat(10) },
  vary = { a = range(70, 90, 5), b = range(50, 70, 5) },
  part = function(v) return { outline { rectangle { from = { 0, 0 }, size = { v.a, v.b } } } } end,
  check = { matches_part(), no_crashes(), uses("G41", "G42") },
  starter = mistake { replace = { "G41 D1 ", "", "N60", "N60 G41 D1" }, finding = "gouge" },
  solution = [[
    N10 G21 G17 G40 G90
    N20 M03 S12000
    N30 G00 X-25 Y-25 Z5
    N40 Z-7
    N50 G41 D1 G01 X0 Y-10 F800
    N60 Y{b}
    N70 X{a}
    N80 Y0
    N90 X-10
    N100 G40 X-25 Y-25
    N110 G00 Z20
    N120 M30
  ]],
  mistakes = {
    mistake { replace = { "G41 D1 ", "", "N70", "N70 G41 D1" }, finding = "gouge" },
    mistake { replace = { "N100 G40", "N100", "N90", "N90 G40" }, finding = "gouge" },
  },
  hints = { _"Where is the cutter's centre at the start of N60, and where at its end?" },
  explanation = _[[
    The offset builds up along the whole of the move that switches it on. That move must end before the part's
    edge begins.
  ]],
}
