return task {
  kind = "operate",
  title = _"A groove with no program",
  text = _[[
    The cutter is 5 mm above the start of the groove, and work zero is set. Cut the groove on the drawing with the
    manual controls. Use steps: wood that is cut cannot be put back.
  ]],
  stock = board { 120, 80, 16, material = "pine" },
  tools = { flat(6) },
  vary = { length = range(50, 80, 10), depth = range(2, 4) },
  part = function(v)
    return { groove { from = { 20, 40 }, to = { 20 + v.length, 40 }, width = 6, depth = v.depth } }
  end,
  prepare = { "quick-setup", { "mdi", block = "G00 X20 Y40 Z5" } },
  steps = {
    step { _"Switch the spindle on.", done = function(m) return m.spindle end, point_at = "control.spindle" },
    step {
      _"Go down to work Z-{depth}.",
      done = function(m, v) return m.work.z <= 0.05 - v.depth end,
      point_at = "control.step.1",
    },
    step {
      _"Cut along to work X{20 + length}.",
      done = function(m, v) return m.work.x >= 19.95 + v.length end,
      point_at = "control.jog.x+",
    },
    step {
      _"Lift the cutter clear, and switch the spindle off.",
      done = function(m) return m.work.z > 0 and not m.spindle end,
      point_at = "control.jog.z+",
    },
  },
  solution = function(v)
    return {
      "set-spindle",
      { "jog-step", axis = "z", distance_mm = -5 - v.depth },
      { "jog-step", axis = "x", distance_mm = v.length },
      { "jog-step", axis = "z", distance_mm = 10 },
      { "set-spindle", on = false },
    }
  end,
  mistakes = {
    mistake { without = "set-spindle", finding = "spindle-off-cut" },
    mistake { with = { depth = 5 }, finding = "too-deep" },
    mistake { with = { length = function(v) return v.length + 10 end }, finding = "gouge" },
  },
  hints = { _"Steer by the work coordinates, and change the step between Z and X." },
  explanation = _"Spindle on, down, along, up, spindle off. A program is these same actions, written down.",
}
