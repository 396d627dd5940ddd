return task {
  kind = "choice",
  title = _"The right mode for the job",
  text = _[[
    The cutter hangs just above the wood. You want it exactly {gap} mm lower, with one press of a key. Which mode
    do you use?
  ]],
  vary = { gap = pick(0.1, 0.05, 0.5) },
  choices = {
    right(_"Increment"),
    wrong(_"Jog", _"The distance would depend on how long you held the key."),
    wrong(_"Auto", _"Auto runs a whole program."),
    wrong(_"Idle", _"An idle machine only waits."),
  },
  hints = { _"Two modes move the machine by keys. In which does a press always go the same distance?" },
  explanation = _[[
    Cover long distances by [jogging](term:jog), and the last millimetres by [increments](term:increment).
  ]],
}
