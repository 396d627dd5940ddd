return task {
  kind = "choice",
  title = _"Which button?",
  text = _[[
    In the middle of a cut, the blank tears loose and starts to turn with the cutter. What do you press?
  ]],
  choices = {
    right(_"Emergency stop"),
    wrong(_"Pause", _"The axes would stop, but the spindle would go on turning."),
    wrong(_"The feed override, down to its least", _"The cutter would still be turning, and the blank with it."),
    wrong(_"Nothing: hold the blank down by hand", _"Never put a hand near a turning cutter."),
  },
  hints = { _"What has to stop: the axes, the spindle, or both?" },
}
