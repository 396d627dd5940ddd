return task {
  kind = "operate",
  title = _"Set Z with the plate",
  text = _[[
    The cutter is already over the blank. Put Z zero on the top of the wood with the
    [touch plate](term:touch-plate).
  ]],
  stock = function(v) return board { 160, 100, v.thickness, material = "pine" } end,
  tools = { flat(6) },
  vary = { thickness = range(14, 28, 2) },
  prepare = {
    "home", { "place-blank", at = { 200, 150 } }, "hold-blank", "fit-cutter",
    { "mdi", block = "G53 G00 X280 Y200" }, { "zero", axis = "x", value = 80 }, { "zero", axis = "y", value = 50 },
    { "mdi", block = "G53 G00 Z-42" },
  },
  steps = {
    step {
      _"Lay the plate under the cutter.",
      done = function(m) return m.gauge == "plate" end,
      point_at = "control.place-gauge",
    },
    step {
      _"Press Touch off, and wait for the cutter to back away.",
      done = function(m) return m.mode == "idle" and near(m.zero.z, 0, 0.05) end,
      point_at = "control.touch-off",
    },
    step { _"Take the plate away.", done = function(m) return m.gauge == "none" end, point_at = "control.place-gauge" },
  },
  solution = { { "place-gauge", gauge = "plate" }, "touch-off", { "place-gauge", gauge = "none" } },
  mistakes = {
    mistake {
      answer = { { "place-gauge", gauge = "plate" }, { "zero", axis = "z" }, { "place-gauge", gauge = "none" } },
    },
    mistake { answer = { { "place-gauge", gauge = "plate" }, "touch-off" } },
  },
  hints = { _"Do not click work Z: the control sets it by itself at the moment of contact." },
  explanation = _"At the moment of contact the control set work Z to 4, the plate's thickness. So Z0 is on the wood.",
}
