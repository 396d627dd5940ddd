return task {
  kind = "choice",
  title = _"Falling behind",
  text = _[[
    In the laboratory the tool goes round all 16 cases, and every pulse lasts just one τ. On four of the sides it
    strays by millimetres. Find them on the tabs “Deviation” and “Tracking”. What would bring those sides within a few
    tenths of a millimetre?
  ]],
  laboratory = "drive",
  given = { contour = "sixteen-cases", segments = 16, pulses = "single" },
  choices = {
    right(_"Wider pulses, with the same pause between them."),
    wrong(_"A shorter τ.", _"The pulse and the pause shrink together, so the following axis still moves half the time."),
    wrong(_"A lower feed.", _"One motor drives both axes, so both slow down alike."),
    wrong(_"Clutches with no delay.", _"Set both delays to zero: the tool still falls behind."),
  },
  hints = {
    _"Try each remedy that the laboratory lets you try.",
    _"For what share of the time is the following clutch engaged? What share does the slope need?",
  },
  explanation = _"The share of time for which the clutch is engaged sets the slope. That is pulse-width control.",
}
