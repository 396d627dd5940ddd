return task {
  kind = "predict",
  title = _"What the control remembers",
  text = _"Follow the program block by block. Where is the tool after the last one?",
  vary = { x = range(60, 90, 5), y = range(40, 65, 5), depth = range(2, 5) },
  listing = [[
    M03 S12000
    G00 X15 Y10 Z5
    G01 Z-{depth} F300
    X{x} F700
    Y{y}
    X30
  ]],
  mistakes = {
    mistake { answer = { 30, 0, 0 }, why = _"An axis that a block does not name stays where it was." },
    mistake { replace = { "X30", "G91 X30" }, why = _"X says where to arrive, not how far to go." },
  },
  hints = { _"Keep three columns on paper, X, Y and Z, and change only those that a block names." },
  explanation = _"Each axis keeps the last value that it was given.",
}
