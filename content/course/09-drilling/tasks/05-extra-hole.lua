return task {
  kind = "fault",
  title = _"One hole too many",
  text = _[[
    The lid should have four holes. After them, the spindle is meant to move to the far side and wait. Instead the
    lid gets a fifth hole.
  ]],
  stock = board { 140, 100, 10, material = "pine" },
  tools = { drill(8) },
  dialect = "linuxcnc",
  vary = { x = range(105, 120, 5), y = range(65, 80, 5) },
  part = function(v)
    local holes = {}
    for index, at in ipairs { { 20, 20 }, { v.x, 20 }, { v.x, v.y }, { 20, v.y } } do
      holes[index] = hole { at = at, diameter = 8, drilled = true }
    end
    return holes
  end,
  check = { matches_part(), no_crashes(), uses_cycle(), ends_at { x = 70, y = 90, above = 3 } },
  starter = mistake { replace = { "N80 G80\n", "", "N90 G00", "N90" }, finding = "gouge" },
  solution = [[
    N10 G21 G17 G40 G49 G90
    N20 M03 S3000
    N30 G00 Z20
    N40 G98 G81 X20 Y20 Z-13.5 R3 F200
    N50 X{x}
    N60 Y{y}
    N70 X20
    N80 G80
    N90 G00 X70 Y90
    N100 M30
  ]],
  mistakes = {
    mistake { replace = { "N90 G00", "N90" }, finding = "no-motion-mode" },
    mistake { replace = { "N90 G00 X70 Y90\n", "" }, finding = "wrong-end" },
  },
  hints = {
    _"What does a block with X and Y mean while a cycle is in force?",
    _"This job runs on LinuxCNC, which wants to be told how to move once a cycle has ended.",
  },
  explanation = _"G80 ends the cycle, and the G00 after it makes the program mean the same on every control.",
}
