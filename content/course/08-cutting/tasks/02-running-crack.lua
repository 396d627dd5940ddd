return task {
  kind = "choice",
  title = _"Where the crack runs",
  text = _[[
    A slot is cut along the grain of a pine board, and splinters are torn out of one wall. Where on its arc does a
    tooth tear them? The figure in [the lesson](lesson:cutting) will help.
  ]],
  choices = {
    right(
      _"Just after it enters, while it meets the grain at less than its cutting angle."
    ),
    wrong(
      _"At the front of the cutter, where it cuts the fibres square across.",
      _"The force is greatest there, but that wood is cut away by the next tooth."
    ),
    wrong(
      _"Just before it leaves, on the climbing side.",
      _"There the tooth presses the fibres down, so no crack runs ahead of it."
    ),
    wrong(
      _"Behind the cutter, as it comes round again.",
      _"Behind the cutter there is only the finished slot."
    ),
  },
  hints = {
    _"Where does the face of the tooth reach the fibres before its edge does?",
  },
  explanation = _"That is the peripheral zone. A thin chip bends instead of splitting, so a lower feed cures it.",
}
