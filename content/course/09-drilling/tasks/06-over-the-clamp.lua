return task {
  kind = "fault",
  title = _"A clamp in the way",
  text = _[[
    A bar {height} mm high holds this rail down across its middle. The drill hits it. Mend the program, and leave
    the holes where they are.
  ]],
  stock = board { 200, 50, 20, material = "oak", taped = true },
  tools = { drill(6) },
  vary = { height = range(14, 22, 2), pitch = range(25, 35, 5) },
  clamps = function(v) return { clamp { from = { 88, -10 }, size = { 24, 70 }, height = v.height } } end,
  part = function(v)
    local holes = {}
    for index, x in ipairs { 20, 20 + v.pitch, 180 - v.pitch, 180 } do
      holes[index] = hole { at = { x, 25 }, diameter = 6, depth = 12, drilled = true }
    end
    return holes
  end,
  check = { matches_part(), no_crashes(), uses_cycle() },
  starter = mistake { replace = { "N50 G98", "N50", "N60 G99", "N60 G98" }, finding = "clamp-collision" },
  solution = [[
    N10 G21 G17 G80 G90
    N20 M03 S3500
    N30 G00 Z30
    N40 G99 G81 X20 Y25 Z-12 R3 F200
    N50 G98 X{20 + pitch}
    N60 G99 X{180 - pitch}
    N70 X180
    N80 G80
    N90 G00 Z30
    N100 M30
  ]],
  mistakes = {
    mistake { replace = { "N50 G98", "N50" }, finding = "clamp-collision" },
    mistake { replace = { "N30 G00 Z30", "N30 G00 Z10" }, finding = "clamp-collision" },
  },
  hints = {
    _"At what height does the drill leave the second hole?",
    _"G98 and G99 act after a block's hole is drilled, not before.",
  },
}
