return task {
  kind = "fault",
  title = _"An arc that cannot get there",
  text = _[[
    The control says that an arc's radius is too small. Before you enlarge it, think about what the block was
    meant to do.
  ]],
  stock = board { 110, 90, 18, material = "oak" },
  tools = { flat(12) },
  vary = { y = range(35, 55, 5), bore = range(26, 34, 2) },
  derive = function(v) return { r = v.bore / 2 - 6 } end,
  part = function(v) return { pocket { circle { centre = { 55, v.y }, diameter = v.bore }, depth = 6 } } end,
  starter = mistake { replace = { "N70 X55 Y{y}", "N70 X55 Y{y}0" }, finding = "arc-radius-too-small" },
  solution = [[
    N10 G21 G17 G40 G49 G54 G80 G90
    N20 M03 S12000
    N30 G00 X55 Y{y} Z5
    N40 G01 Z-6 F250
    N50 G03 X55 Y{y + r} R{r / 2} F600
    N60 X55 Y{y + r} I0 J-{r}
    N70 X55 Y{y} R{r / 2}
    N80 G00 Z20
    N90 M30
  ]],
  mistakes = {
    mistake { replace = { "N70 X55 Y{y} R{r / 2}", "N70 X55 Y{y}0 R300" }, finding = "gouge" },
    mistake { replace = { "N70 X55 Y{y} R", "N70 X55 Y{y}0 R-" }, finding = "arc-radius-too-small" },
  },
  hints = { _"Is the end of that arc anywhere on the blank?", _"A lead-out mirrors its lead-in." },
  explanation = _[[
    One zero too many put the end far beyond 2R. A message names what the control cannot do, which is not always
    what you mistyped.
  ]],
}
