return task {
  kind = "predict",
  title = _"G90 and G91 by turns",
  text = _"Where is the tool after the last block, in work coordinates?",
  vary = { x = range(20, 40, 5), dx = range(25, 45, 5), dy = range(15, 30, 5), y = range(70, 90, 5) },
  listing = [[
    G90 G00 X{x} Y10 Z5
    G91 G01 Z-8 F300
    X{dx} Y{dy}
    X-10
    G90 Y{y}
  ]],
  mistakes = {
    mistake { replace = { "G91", "G90" }, why = _"Under G91 each number is added to where the tool is." },
    mistake { replace = { "G90 Y", "Y" }, why = _"The last block is absolute again." },
  },
  hints = { _"G91 is modal, and it applies to Z as well." },
}
