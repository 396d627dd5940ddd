return task {
  kind = "choice",
  title = _"Three quarters of a circle",
  text = _[[
    A circle has its centre at X0 Y0. The tool is at its rightmost point, X{r} Y0. It must go **clockwise** along
    this circle to the top, X0 Y{r}. Which block does that?
  ]],
  vary = { r = range(15, 40, 5) },
  choices = {
    right("G02 X0 Y{r} R-{r}"),
    wrong("G02 X0 Y{r} R{r}", _"That is a quarter turn, round another centre."),
    wrong("G03 X0 Y{r} R{r}", _"That is the right circle, but counterclockwise."),
    wrong("G02 X0 Y{r} I0 J0", _"I and J are counted from the arc's start, not from work zero."),
  },
  hints = { _"Sketch it. Is the arc more or less than half a circle?" },
}
