return task {
  kind = "choice",
  title = _"Where is G41 right?",
  text = _"Tick every cut that needs **G41**. Directions are as seen from above.",
  choices = {
    right(_"Clockwise round the outside of a plate"),
    right(_"Counterclockwise round the inside of a window"),
    wrong(
      _"Along a board's near edge, from left to right",
      _"Walking in +X, you have the board on your left, so the cutter must be on your right."
    ),
    wrong(_"Clockwise round the inside of a hole", _"Going clockwise, you have the middle of the hole on your right."),
  },
  hints = {
    _"Sketch each contour with an arrow, and turn the paper until the arrow points away from you. Where is the waste?",
  },
}
