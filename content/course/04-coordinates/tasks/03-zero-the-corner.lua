return task {
  kind = "operate",
  title = _"Zero on the corner",
  text = _[[
    The blank's near left corner is at machine X{x} Y{y}. Make it work zero in X and Y, to within 0.2 mm.
  ]],
  stock = board { 160, 100, 18, material = "pine" },
  tools = { flat(6) },
  vary = { x = range(62, 98, 3), y = range(41, 77, 4) },
  prepare = function(v)
    return { "home", { "place-blank", at = { v.x, v.y } }, "hold-blank", "fit-cutter" }
  end,
  steps = {
    step {
      _"Bring the cutter's centre over the corner.",
      done = function(m) return near(m.tip.x, 0, 0.2) and near(m.tip.y, 0, 0.2) end,
      point_at = "control.jog.x+",
    },
    step {
      _"Click work X and work Y to zero them.",
      done = function(m) return near(m.zero.x, 0, 0.2) and near(m.zero.y, 0, 0.2) end,
      point_at = "control.zero.x",
    },
    step {
      _"Go to the middle of the blank, work X80 Y50. Watch both columns of the readout.",
      done = function(m) return near(m.tip.x, 80, 0.5) and near(m.tip.y, 50, 0.5) end,
    },
  },
  solution = function(v)
    return {
      { "jog-step", axis = "x", distance_mm = v.x }, { "jog-step", axis = "y", distance_mm = v.y },
      { "zero", axis = "x" }, { "zero", axis = "y" },
      { "mdi", block = "G00 X80 Y50" },
    }
  end,
  mistakes = { mistake { without = "zero" }, mistake { with = { x = function(v) return v.x - 3 end } } },
  hints = {
    _"Until you have zeroed, steer by the machine coordinates.",
    _"Steps of 10 mm bring you close, and steps of 1 mm finish the job.",
  },
  explanation = _[[
    From now on, machine X is always {x} more than work X, and machine Y {y} more than work Y. That is the
    [work offset](term:work-offset).
  ]],
}
