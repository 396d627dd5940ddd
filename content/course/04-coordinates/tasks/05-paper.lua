return task {
  kind = "operate",
  title = _"Set Z with paper",
  text = _[[
    There is no plate today. The cutter is between 2 and 3 mm above the wood. Find the top with a sheet of paper,
    0.1 mm thick, without driving the cutter into it.
  ]],
  stock = board { 160, 100, 18, material = "pine" },
  tools = { flat(6) },
  vary = { gap = range(2.17, 2.87, 0.1), reading = pick(0.1) },
  prepare = {
    "home", { "place-blank", at = { 200, 150 } }, "hold-blank", "fit-cutter",
    { "mdi", block = "G53 G00 X280 Y200" }, { "zero", axis = "x", value = 80 }, { "zero", axis = "y", value = 50 },
    { "mdi", block = "G53 G00 Z{gap - 67}" },
  },
  steps = {
    step {
      _"Put the paper under the cutter.",
      done = function(m) return m.gauge == "paper" end,
      point_at = "control.paper",
    },
    step {
      _"Choose a small step, and lower the cutter until the paper drags.",
      done = function(m) return m.mode == "idle" and m.paper == "dragging" end,
      point_at = "control.step.0.1",
    },
    step {
      _"Right-click work Z, and enter the paper's thickness.",
      done = function(m) return near(m.zero.z, 0, 0.06) end,
      point_at = "control.zero.z",
    },
    step {
      _"Lift the cutter to Z5 or higher.",
      done = function(m) return m.work.z >= 4.99 end,
      point_at = "control.jog.z+",
    },
  },
  solution = function(v)
    return {
      { "place-gauge", gauge = "paper" },
      { "jog-step", axis = "z", distance_mm = 0.07 - v.gap },
      { "zero", axis = "z", value = v.reading },
      { "jog-step", axis = "z", distance_mm = 10 },
    }
  end,
  mistakes = {
    mistake { with = { reading = 4 } },
    mistake { with = { gap = 2 } },
    mistake { with = { gap = 4 }, finding = "spindle-off-cut" },
  },
  hints = {
    _"A step must never be larger than the gap that may be left.",
    _"After the first 2 mm, go on by 0.1 mm and read what the paper does each time.",
  },
}
