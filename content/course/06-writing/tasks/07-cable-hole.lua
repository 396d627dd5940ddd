return task {
  kind = "fault",
  title = _"The circle that is refused",
  text = _[[
    This should cut a Ø{bore} hole for a cable with the Ø10 cutter, but the control refuses one block. Mend it.
  ]],
  stock = board { 110, 80, 10, material = "pine" },
  tools = { flat(10) },
  vary = { x = range(45, 65, 5), bore = range(22, 28, 2) },
  derive = function(v) return { r = v.bore / 2 - 5 } end,
  part = function(v) return { hole { at = { v.x, 40 }, diameter = v.bore } } end,
  starter = mistake { replace = { "I-{r} J0", "R{r}" }, finding = "full-circle-by-radius" },
  solution = [[
    N10 G21 G17 G40 G49 G54 G80 G90
    N20 M03 S12000
    N30 G00 X{x} Y40 Z5
    N40 G01 Z-11 F250
    N50 G03 X{x + r} Y40 R{r / 2} F600
    N60 X{x + r} Y40 I-{r} J0
    N70 X{x} Y40 R{r / 2}
    N80 G00 Z20
    N90 M30
  ]],
  mistakes = {
    mistake { replace = { "I-", "I" }, finding = "gouge" },
    mistake { replace = { "I-{r} J0", "R-{r}" }, finding = "full-circle-by-radius" },
    mistake { replace = { "N60 X{x + r} Y40 I-{r} J0\n", "" }, finding = "leftover" },
  },
  hints = {
    _"Compare the start of that arc with its end. Can the control tell where the centre is?",
    _"At that moment, on which side of the tool is the hole's centre?",
  },
}
