return task {
  kind = "fault",
  title = _"Too safe a height",
  text = _[[
    This program was written for a larger machine. On the Beaver it runs out of travel, wherever you set work
    zero. Make it run here.
  ]],
  machine = "beaver-9at",
  vary = { thickness = range(12, 20, 2), x = range(80, 100, 5) },
  stock = function(v) return board { 120, 60, v.thickness, material = "pine" } end,
  tools = { drill(8) },
  part = function(v)
    return {
      hole { name = _"Left hole", at = { 25, 30 }, diameter = 8, drilled = true },
      hole { name = _"Right hole", at = { v.x, 30 }, diameter = 8, drilled = true },
    }
  end,
  starter = mistake { replace = { "Z30", "Z100" }, finding = "travel-limit" },
  solution = [[
    N10 G21 G17 G40 G49 G80 G90
    N20 T1 M06
    N30 G43 H1 G00 Z30
    N40 M03 S3000
    N50 G99 G81 X25 Y30 Z-{thickness + 3.5} R3 F200
    N60 X{x}
    N70 G80
    N80 G00 Z30
    N90 M30
  ]],
  mistakes = {
    mistake { replace = { "N80 G00 Z30", "N80 G00 Z100" }, finding = "travel-limit" },
    mistake { replace = { "Z-{thickness + 3.5}", "Z-{thickness}" }, finding = "too-shallow" },
  },
  hints = { _"Find the program's highest point and its lowest. Which of the two does the part depend on?" },
  explanation = _[[
    The whole Z [travel](term:travel) is 100 mm, and the spoilboard and the blank use some of it. A
    [safe height](term:safe-height) only has to clear the clamps.
  ]],
}
