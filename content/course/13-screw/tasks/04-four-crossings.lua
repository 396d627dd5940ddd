return task {
  kind = "choice",
  title = _"Four crossings",
  text = _[[
    Open the laboratory's tab “Finishing”, and step through the balls that were tried. The Ø8 ball touches both the
    flank and the floor, and its outline crosses the cusp line four times. What would happen if it were used?
  ]],
  laboratory = "screw",
  given = {
    groove = "trapezoid",
    width = 22,
    depth = 10,
    flank = 15,
    fillet = 2.5,
    method = "corrected",
    cusp = 0.1,
    finisher = 0,
    cutters = "standard",
  },
  choices = {
    right(_"It would leave more than a cusp's height in the fillet."),
    wrong(_"It would gouge the flank.", _"It stands where it only touches the groove, so it cuts nothing that should stay."),
    wrong(
      _"It would need more passes, but then the groove would be right.",
      _"No position of this ball reaches the line between the second crossing and the third."
    ),
    wrong(_"Its shank would rub the wall.", _"That is judged apart. The crossings are those of its round end."),
  },
  hints = { _"Zoom in between the two middle crossings. Is the cusp line inside the ball there, or outside it?" },
  explanation = _"A ball that is larger than a hollow bridges it. Only a smaller ball, or a larger fillet, mends that.",
}
