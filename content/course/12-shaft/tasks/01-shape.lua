return task {
  kind = "choice",
  title = _"Read the shape",
  text = _[[
    After a first pass the micrometer shows Ø{diameter} at both ends of the journal, and Ø{diameter - dip} in the
    middle. How does the lathe stand?

    In the laboratory you can set the drift and its angle yourself, cut, and look.
  ]],
  laboratory = "shaft",
  given = { setting = "known" },
  vary = { diameter = range(300, 400, 20), dip = pick(0.06, 0.08, 0.1) },
  choices = {
    right(_"The feed line is tilted: the tool starts below the height of the axis and ends above it, or the other way round."),
    wrong(_"The feed line runs towards the axis.", _"That cuts a cone, so the two ends would differ."),
    wrong(
      _"The feed line is parallel to the axis, but too high.",
      _"Then the tool keeps its distance from the axis, and cuts a cylinder."
    ),
    wrong(
      _"The feed line is bent, since no straight line could cut this.",
      _"A straight line that passes the axis askew is nearest to it at one place, and cuts a waist there."
    ),
  },
  hints = {
    _"Where along a straight line is its distance from the axis least?",
    _"Try Δ = 12 with φ = 0°, then with φ = 92°.",
  },
  explanation = _"A waist is the mark of an error of height. It takes millimetres of it to leave hundredths on the diameter.",
}
