return task {
  kind = "fault",
  title = _"A flat horseshoe",
  text = _"The program runs with no error, but cuts a shallow bow instead of the horseshoe. Mend it.",
  stock = board { 110, 100, 16, material = "oak" },
  tools = { flat(8) },
  vary = { r = range(28, 34, 2), half = range(14, 20, 2) },
  part = function(v)
    return { groove { path = { { 55 - v.half, 20 }, { 55 + v.half, 20, cw = -v.r } }, width = 8, depth = 3 } }
  end,
  starter = mistake { replace = { "R-", "R" }, finding = "gouge" },
  solution = [[
    G21 G17 G90
    M03 S12000
    G00 X{55 - half} Y20 Z5
    G01 Z-3 F300
    G02 X{55 + half} Y20 R-{r} F700
    G00 Z5
    M30
  ]],
  mistakes = {
    mistake { replace = { "R-", "R", "G02", "G03" }, finding = "gouge" },
    mistake { replace = { "R-{r}", "R{half - 2}" }, finding = "arc-radius-too-small" },
  },
  hints = { _"The ends, the direction and the size of the radius are right. How many arcs fit all three?" },
  explanation = _"An arc of more than half a turn takes a negative R.",
}
