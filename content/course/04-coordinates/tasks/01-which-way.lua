return task {
  kind = "choice",
  title = _"Which way does it go?",
  text = _"You stand in front of the machine. How does the cutter move in block N20?",
  vary = { x = range(20, 60, 10), y = range(110, 160, 10) },
  listing = [[
    N10 G00 X100 Y100 Z20
    N20 X{x} Y{y}
  ]],
  choices = {
    right(_"To the left and away from you"),
    wrong(_"To the right and away from you", _"X is positive, but is it growing?"),
    wrong(_"To the left and towards you", _"Y grows. Which way does the forefinger point?"),
    wrong(_"To the left and up", _"Up is Z, and Z does not change."),
  },
  hints = { _"Compare each coordinate with the one before, then use your right hand." },
}
