return task {
  kind = "choice",
  title = _"Choose the strategy",
  text = _[[
    A shelf needs a Ø{d} opening right through it, for a cable. You have a flat Ø6 cutter, and you have picked the
    circle alone. Which operation makes the opening to size, and soonest?
  ]],
  vary = { d = range(50, 80, 10) },
  choices = {
    right(_"Outline, inside"),
    wrong(_"Outline, outside", _"That makes a disc of the right size. How large is the opening round it?"),
    wrong(_"Outline, on the line", _"Half of the cutter would be beyond the line, all the way round."),
    wrong(_"Pocket", _"The size would be right, but must the whole middle be turned into chips?"),
    wrong(_"Drilling", _"That makes one hole as wide as the cutter, at the centre."),
  },
  hints = { _"On which side of the line is the waste? The cutter belongs there." },
}
