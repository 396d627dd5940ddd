return task {
  kind = "choice",
  title = _"What comes first?",
  text = _[[
    A shelf with two holes is to be cut from a larger board. The board is clamped by its corners, with no tape.
    Which plan is sound?
  ]],
  choices = {
    right(_"The holes, then the outline with tabs"),
    wrong(
      _"The outline right through, then the holes",
      _"After the outline, what holds the shelf while the holes are cut?"
    ),
    wrong(
      _"The holes, then the outline with no tabs",
      _"In the last millimetres the shelf comes free, and the cutter can throw it."
    ),
    wrong(_"Any order, so long as the feed is low", _"Even a slow cutter pushes a loose part aside."),
  },
  hints = { _"The clamps hold the waste. What joins the shelf to it at each moment?" },
}
