return task {
  title = _"A rack for two brushes",
  text = _[[
    Make the whole part with the Ø10 cutter: two holes and the outline, with its far corners rounded. Work zero is
    on the part's near left corner. The board is 10 mm thick and taped down. You have three minutes of machine
    time.
  ]],
  stock = board { 180, 110, 10, at = { -15, -15 }, material = "birch" },
  tools = { flat(10) },
  vary = {
    a = range(130, 150, 10), b = range(70, 80, 5), corner = range(15, 25, 5),
    small = pick(20, 18, 22), large = pick(28, 26),
  },
  derive = function(v) return { r = 5, hole_r = 5, right = v.a - 40 } end,
  part = function(v)
    return {
      outline { polygon { { 0, 0 }, { v.a, 0 }, { v.a, v.b, fillet = v.corner }, { 0, v.b, fillet = v.corner } } },
      hole { name = _"Left hole", at = { 40, 35 }, diameter = v.small },
      hole { name = _"Right hole", at = { v.right, 35 }, diameter = v.large },
    }
  end,
  check = { matches_part(), no_crashes(), finishes_in { minutes = 3 }, ends_at { above = 5 } },
  starter = [[
    G21 G17 G40 G49 G54 G80 G90
    M03 S12000
    G00 Z5
    ({_"Left hole"})

    ({_"Right hole"})

    ({_"Outline"})

    M30
  ]],
  solution = [[
    G21 G17 G40 G49 G54 G80 G90
    M03 S12000
    G00 X40 Y35 Z5
    G01 Z-11 F250
    X{40 + small / 2 - hole_r} F700
    G03 I-{small / 2 - hole_r} J0
    G00 Z5
    X{right} Y35
    G01 Z-11 F250
    X{right + large / 2 - hole_r} F700
    G03 I-{large / 2 - hole_r} J0
    G00 Z5
    X{0 - r} Y{0 - r}
    G01 Z-11 F250
    Y{b - corner} F700
    G02 X{corner} Y{b + r} R{corner + r}
    G01 X{a - corner}
    G02 X{a + r} Y{b - corner} R{corner + r}
    G01 Y{0 - r}
    X{0 - r}
    G00 Z20
    M30
  ]],
  mistakes = {
    mistake { with = { hole_r = 0 }, finding = "gouge" },
    mistake { replace = { "R{corner + r}", "R{corner}" }, finding = "leftover" },
    mistake { replace = { "F700", "F100" }, finding = "too-slow" },
  },
  hints = {
    _"Write one feature at a time, and look at the wood after each.",
    _"Plunge at each hole's centre, so that no core is left standing.",
    _"A rounded corner begins and ends one corner radius from where the sharp corner would be.",
  },
}
