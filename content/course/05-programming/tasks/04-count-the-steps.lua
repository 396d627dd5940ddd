return task {
  kind = "numeric",
  title = _"Inside the interpolator",
  text = _[[
    One step of this machine is 0.01 mm. During block N20, how many steps does each motor make, and how many X
    steps come for each Y step?
  ]],
  vary = { dy = range(1.5, 4, 0.5), ratio = range(2, 5) },
  derive = function(v) return { dx = v.dy * v.ratio } end,
  listing = [[
    N10 G90 G00 X10 Y20
    N20 G01 X{10 + dx} Y{20 + dy} F600
  ]],
  fields = function(v)
    return {
      quantity { label = _"Steps in X", value = 100 * v.dx },
      quantity { label = _"Steps in Y", value = 100 * v.dy },
      quantity { label = _"X steps for one in Y", value = v.ratio },
    }
  end,
  mistakes = {
    mistake {
      answer = function(v) return { 100 * (10 + v.dx), 100 * (20 + v.dy), v.ratio } end,
      why = _"Count from where the move starts, not from zero.",
    },
    mistake {
      answer = function(v) return { 100 * v.dx, 100 * v.dy, 1 } end,
      why = _"Equal shares would give a line at 45°.",
    },
  },
  hints = { _"Find how far each axis goes. Both must start together and arrive together." },
}
