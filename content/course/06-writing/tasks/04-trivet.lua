return task {
  kind = "fault",
  title = _"The trivet that breaks cutters",
  text = _[[
    The program trims the board's right edge and then cuts a spiral groove. The shape comes out right, but the
    cutter would not live to finish it. Mend the program.
  ]],
  stock = board { 124, 120, 14, material = "birch" },
  tools = { flat(8) },
  vary = { depth = range(4, 7), inner = range(40, 46, 2) },
  part = function(v)
    local near_side, far_side = v.inner, 120 - v.inner
    local spiral = {
      { 20, 20 }, { 100, 20 }, { 100, 100 }, { 20, 100 },
      { 20, near_side }, { far_side, near_side }, { far_side, far_side }, { near_side, far_side },
    }
    return {
      outline { rectangle { from = { 0, 0 }, size = { 120, 120 } } },
      groove { path = spiral, width = 8, depth = v.depth },
    }
  end,
  starter = mistake { replace = { "N80 G01 Z-{depth} F250", "N80 Z-{depth}" }, finding = "rapid-cut" },
  solution = [[
    N10 G21 G17 G40 G49 G54 G80 G90
    N20 M03 S12000
    N30 G00 X124 Y130 Z5
    N40 Z-15
    N50 G01 Y-10 F600
    N60 G00 Z5
    N70 X20 Y20
    N80 G01 Z-{depth} F250
    N90 G01 X100 F600
    N100 Y100
    N110 X20
    N120 Y{inner}
    N130 X{120 - inner}
    N140 Y{120 - inner}
    N150 X{inner}
    N160 G00 Z20
    N170 M30
  ]],
  mistakes = {
    mistake { replace = { "N80 G01", "N80" }, finding = "rapid-cut" },
    mistake { replace = { "N80 G01 Z-{depth} F250\n", "" }, finding = "feature-missing" },
  },
  hints = { _"The cutter goes down twice in the same way. What is under it each time?" },
  explanation = _[[
    N40 goes down beside the board, where a rapid is safe. N80 goes into the wood, so it needs G01 and a gentle
    feed.
  ]],
}
