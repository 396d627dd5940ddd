local function set_up(v)
  return {
    "home", { "place-blank", at = { 100, 80 } }, "hold-blank", "fit-cutter",
    { "jog-step", axis = "x", distance_mm = 100 }, { "jog-step", axis = "y", distance_mm = 80 },
    { "zero", axis = "x", value = v.slip }, { "zero", axis = "y" },
    { "mdi", block = "G00 X80 Y50" },
    { "place-gauge", gauge = "plate" }, "touch-off", { "place-gauge", gauge = "none" },
    "simulate", "start",
  }
end

return task {
  kind = "operate",
  title = _"The whole job",
  text = _[[
    The machine has just been switched on, and the program is loaded. Set the job up by hand, with no one-click
    help, and cut it. The blank is 160 × 100 × 18, and work zero is its top near left corner.
  ]],
  stock = board { 160, 100, 18, material = "pine" },
  tools = { flat(6) },
  vary = { diameter = range(50, 70, 10), depth = range(2, 4), slip = pick(0) },
  listing = [[
    (STOCK 160x100x18@0,0)
    (TOOL T1 flat:6)
    G21 G17 G40 G49 G54 G80 G90
    G00 Z20
    M03 S12000
    X{80 - diameter / 2} Y50
    Z3
    G01 Z-{depth} F300
    G02 I{diameter / 2} J0 F1200
    G00 Z20
    M30
  ]],
  part = function(v)
    return { groove { path = circle { centre = { 80, 50 }, diameter = v.diameter }, width = 6, depth = v.depth } }
  end,
  within = 0.3,
  steps = {
    step { _"Home the machine.", done = function(m) return m.homed.all end, point_at = "control.home" },
    step {
      _"Lay the blank on the table, and hold it down.",
      done = function(m) return m.held end,
      point_at = "control.place-blank",
    },
    step {
      _"Fit a flat Ø6 cutter.",
      done = function(m) return m.cutter == "flat:6" end,
      point_at = "control.fit-cutter",
    },
    step {
      _"Zero X and Y over the blank's corner.",
      done = function(m) return m.zero ~= nil and near(m.zero.x, 0, 0.2) and near(m.zero.y, 0, 0.2) end,
      point_at = "control.zero.x",
    },
    step {
      _"Move over the blank, and set Z zero on its top.",
      done = function(m) return m.zero ~= nil and near(m.zero.z, 0, 0.2) end,
      point_at = "control.place-gauge",
    },
    step {
      _"Check the path with Simulate.",
      done = function(m) return m.did.simulate ~= nil end,
      point_at = "control.simulate",
    },
    step {
      _"Run the program to its end.",
      done = function(m) return m.did.finished ~= nil end,
      point_at = "control.start",
    },
  },
  solution = set_up,
  mistakes = {
    mistake { with = { slip = 3 } },
    mistake { without = "hold-blank" },
    mistake { without = "simulate" },
  },
  hints = {
    _"The foot of the Manual tab says how far the cutter is from the blank's corner.",
    _"Move in X and Y while the spindle is at the top, clear of the clamps.",
  },
  explanation = _"That is the whole routine, and it is the same on a real router.",
}
