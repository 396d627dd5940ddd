return task {
  kind = "operate",
  title = _"Type an order",
  text = _[[
    Give these orders on the [MDI](term:mdi) tab, one block at a time. No work zero is set, so work and machine
    coordinates agree.
  ]],
  vary = { x = range(215, 395, 20), y = range(135, 275, 20), rpm = range(9000, 15000, 1500) },
  prepare = { "home" },
  steps = {
    step {
      _"Go to X{x} Y{y} at rapid.",
      done = function(m, v) return m.did.mdi ~= nil and near(m.work.x, v.x) and near(m.work.y, v.y) end,
      point_at = "control.mdi",
    },
    step {
      _"Start the spindle at {rpm} rpm.",
      done = function(m, v) return m.spindle and near(m.rpm, v.rpm, 1) end,
      point_at = "control.mdi",
    },
    step { _"Stop the spindle.", done = function(m) return not m.spindle end, point_at = "control.mdi" },
  },
  solution = {
    { "mdi", block = "G00 X{x} Y{y}" },
    { "mdi", block = "M03 S{rpm}" },
    { "mdi", block = "M05" },
  },
  mistakes = {
    mistake { with = { rpm = 6000 } },
    mistake { answer = { { "mdi", block = "G00 X{x} Y{y}" }, { "mdi", block = "S{rpm}" } } },
  },
  hints = {
    _"S only chooses the speed. An M code starts the spindle: look at the examples.",
    _"The reference of codes has the one that stops it.",
  },
}
