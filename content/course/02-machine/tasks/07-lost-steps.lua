return task {
  kind = "choice",
  title = _"The shifted carving",
  text = _[[
    Halfway through a heavy cut the machine growled. Everything that it cut afterwards lies {shift} mm too far to
    the left, yet the readout showed the right numbers all along. Yesterday the same program ran well. What
    happened?
  ]],
  vary = { shift = range(2, 6) },
  choices = {
    right(_"The X motor lost steps"),
    wrong(_"Work zero was set in the wrong place", _"Then the whole carving would be shifted, from the first cut."),
    wrong(_"The gantry's motor lost steps", _"The gantry moves towards you and away, not to the left."),
    wrong(_"The spindle slowed down", _"That spoils the surface, but does not by itself move the path."),
  },
  hints = { _"Does this machine measure where it is, or only count where it should be?" },
  explanation = _[[
    A [stepper](term:stepper) has no [feedback](term:feedback). Lower the feed or the depth, and home the machine
    again.
  ]],
}
