return task {
  title = _"Your first groove",
  text = _[[
    This program already cuts a groove. Press **Run** and watch it.

    The groove stops short: the drawing has it end at **X{length}**. Change one number in the program, then press **Check**.
  ]],
  stock = board { 120, 80, 16, material = "birch" },
  tools = { flat(6) },
  vary = { length = pick(100, 95, 90, 85, 80, 75, 70), depth = pick(4, 3, 5) },
  part = function(v)
    return { groove { from = { 20, 40 }, to = { v.length, 40 }, width = 6, depth = v.depth } }
  end,
  check = { matches_part { within = 0.1 }, no_crashes(), finishes_in { minutes = 2 } },
  hints = {
    _"Read the notes in brackets. Which line does the cutting?",
    _"X says how far to the right the cutter goes. Where does it stop now?",
  },
  explanation = _"Each line tells the machine where to go next. What it leaves out stays as it was.",
  solution = [[
    M03 S12000 ({_"start the spindle"})
    G00 X20 Y40 Z5 ({_"fast, in air"})
    G01 Z-{depth} F300 ({_"go down into it"})
    G01 X{length} F800 ({_"cut to the right"})
    G00 Z5 ({_"lift the cutter"})
    M30 ({_"the end"})
  ]],
  starter = mistake { with = { length = 50 }, finding = "leftover" },
  mistakes = {
    mistake { replace = { "G01 X", "G00 X" }, finding = "rapid-cut" },
    mistake { with = { length = function(v) return v.length + 3 end }, finding = "gouge" },
    mistake { replace = { "Z-{depth}", "Z-8" }, finding = "too-deep" },
  },
}
