return task {
  kind = "predict",
  title = _"Where on the machine?",
  text = _[[
    The G54 offset is X100 Y80 Z-60, and the G55 offset is X{ox} Y{oy} Z-60. Give the **machine** coordinates of
    the tool after the last block.
  ]],
  vary = { ox = range(300, 450, 50), oy = range(120, 200, 20), x = range(15, 45, 10), y = range(20, 50, 10) },
  offsets = function(v) return { G54 = { 100, 80, -60 }, G55 = { v.ox, v.oy, -60 } } end,
  coordinates = "machine",
  listing = [[
    G54 G00 X10 Y10 Z20
    G55 X{x} Y{y}
    G53 Z-5
    X{x + 40}
  ]],
  mistakes = {
    mistake { replace = { "G55", "G54" }, why = _"From the second block on, G55 is in force." },
    mistake { replace = { "G53 ", "" }, why = _"With G53, the number is already a machine coordinate." },
    mistake { replace = { "\nX", "\nG53 X" }, why = _"G53 lasts for one block only." },
  },
  hints = { _"For each axis, find the last block that names it, and the zero that this block counts from." },
}
