return task {
  kind = "fault",
  title = _"A bite out of the wall",
  text = _[[
    The recess has the right size, but there is a bite in its wall. The lead-in was meant to be a quarter circle
    of R4 that just touches the path. One coordinate is wrong.
  ]],
  stock = board { 100, 80, 18, material = "birch" },
  tools = { flat(12) },
  vary = { x = range(40, 60, 5), bore = pick(22, 23) },
  derive = function(v) return { r = v.bore / 2 - 6, entry = v.x + v.bore / 2 - 10 } end,
  part = function(v) return { pocket { circle { centre = { v.x, 40 }, diameter = v.bore }, depth = 5 } } end,
  starter = mistake { with = { entry = function(v) return v.entry + 4 end }, finding = "gouge" },
  solution = [[
    N10 G21 G17 G40 G49 G54 G80 G90
    N20 M03 S12000
    N30 G00 X{entry} Y36 Z5
    N40 G01 Z-5 F250
    N50 G03 X{x + r} Y40 R4 F600
    N60 X{x + r} Y40 I-{r} J0
    N70 X{x + r - 4} Y44 R4
    N80 G00 Z20
    N90 M30
  ]],
  mistakes = {
    mistake {
      with = { entry = function(v) return v.entry + 4 end },
      replace = { "N50 G03", "N50 G02" },
      finding = "gouge",
    },
    mistake { with = { entry = function(v) return v.entry + 8 end }, finding = "gouge" },
  },
  hints = {
    _"Look at the path from above. Does the centre ever leave the circle of N60?",
    _"The lead-out is right. Compare its end with the point of the plunge.",
  },
}
