return task {
  kind = "click",
  title = _"What travels in Y?",
  text = _[[
    Click the large unit that travels along the table, towards you and away, and carries the other two axes.
  ]],
  answer = "gantry",
  mistakes = {
    mistake { answer = "table", why = _"On this machine the table stands still." },
    mistake { answer = "carriage", why = _"The carriage travels in X. What does it ride on?" },
  },
  hints = { _"Look for something that stands on both sides of the table." },
  explanation = _"The [gantry](term:gantry) is the heaviest thing that moves, so Y is the slowest axis to speed up.",
}
