return task {
  kind = "click",
  title = _"The end of the road",
  text = _"Click a part that tells the control that an axis has reached the end of its travel.",
  answer = { "switch-x", "switch-y", "switch-z" },
  mistakes = {
    mistake { answer = "emergency-stop", why = _"That one is pressed by a person, not by an axis." },
    mistake { answer = "touch-plate", why = _"The plate finds the top of the blank." },
  },
  hints = { _"It is small, and sits where a moving unit will run into it." },
  explanation = _[[
    A [limit switch](term:limit-switch) guards the axis, and also gives it a fixed mark for [homing](term:homing).
  ]],
}
