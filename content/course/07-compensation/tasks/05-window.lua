return task {
  title = _"A recess for a badge",
  text = _[[
    Cut the recess, 4 mm deep, with the Ø{d} cutter. It is narrow enough for one trip round its walls to clear it.
    Use compensation.
  ]],
  stock = board { 130, 70, 16, material = "oak" },
  vary = { right = range(95, 110, 5), d = pick(11.7, 11.6, 11.8), corner = pick(8, 7) },
  tools = function(v) return { flat(v.d) } end,
  part = function(v)
    return { pocket { rectangle { from = { 20, 25 }, size = { v.right - 20, 20 }, radius = v.corner }, depth = 4 } }
  end,
  check = { matches_part(), no_crashes(), uses("G41", "G42") },
  starter = [[
    G21 G17 G40 G90
    M03 S12000
    G00 Z5
    ({_"Your moves go here"})
    M30
  ]],
  solution = [[
    G21 G17 G40 G90
    M03 S12000
    G00 X40 Y35 Z5
    G01 Z-4 F250
    G41 D1 X60 Y25 F700
    X{right - corner}
    G03 X{right} Y{25 + corner} R{corner}
    G01 Y{45 - corner}
    G03 X{right - corner} Y45 R{corner}
    G01 X{20 + corner}
    G03 X20 Y{45 - corner} R{corner}
    G01 Y{25 + corner}
    G03 X{20 + corner} Y25 R{corner}
    G01 X65
    G40 X80 Y35
    G00 Z20
    M30
  ]],
  mistakes = {
    mistake { replace = { "G41", "G42" }, finding = "gouge" },
    mistake { with = { corner = 4 }, finding = "arc-smaller-than-cutter" },
  },
  hints = {
    _"Here the waste is inside. Plunge on the recess's centre line, before you switch compensation on.",
    _"Join the contour in the middle of a long wall, and pass that point again before you leave.",
  },
}
