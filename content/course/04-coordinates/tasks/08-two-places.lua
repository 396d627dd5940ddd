return task {
  kind = "fault",
  title = _"One tick instead of two",
  text = _[[
    The operator has set G54 on the board's corner, and G55 {pitch} mm to the right of it. The program should cut
    the same tick from each zero, but only one appears. Mend it without changing any coordinate.
  ]],
  stock = board { 170, 70, 16, material = "birch" },
  tools = { flat(6) },
  vary = { pitch = range(70, 95, 5) },
  offsets = function(v) return { G55 = { v.pitch, 0, 0 } } end,
  part = function(v)
    local function tick(name, x)
      return groove { name = name, path = { { x + 15, 35 }, { x + 30, 15 }, { x + 60, 55 } }, width = 6, depth = 3 }
    end
    return { tick(_"Left tick", 0), tick(_"Right tick", v.pitch) }
  end,
  check = { matches_part(), no_crashes(), uses("G55") },
  starter = mistake { replace = { "G55 ", "" }, finding = "feature-missing" },
  solution = [[
    N10 M03 S12000
    N20 G54 G00 X15 Y35 Z5
    N30 G01 Z-3 F300
    N40 X30 Y15 F800
    N50 X60 Y55
    N60 G00 Z5
    N70 G55 X15 Y35
    N80 G01 Z-3 F300
    N90 X30 Y15 F800
    N100 X60 Y55
    N110 G00 Z5
    N120 M30
  ]],
  mistakes = {
    mistake { replace = { "G55 ", "", "N80", "N80 G55" }, finding = "gouge" },
    mistake { replace = { "G55 ", "", "G54", "G55" }, finding = "feature-missing" },
  },
  hints = {
    _"Which zero is in force during the second half?",
    _"Change zero while the cutter is in the air, before it goes to the second start.",
  },
}
