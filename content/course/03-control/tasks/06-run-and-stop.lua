return task {
  kind = "operate",
  title = _"Start, pause, emergency",
  text = _[[
    The job is set up and loaded. Practise stopping it before you ever need to. If it runs too fast for you,
    choose ×1 on the toolbar.
  ]],
  stock = board { 240, 160, 16, material = "pine" },
  tools = { flat(8) },
  vary = { far = range(120, 140, 10) },
  listing = [[
    M03 S12000
    G00 X20 Y20 Z5
    G01 Z-3 F200
    X220 F200
    Y{far}
    X20
    Y50
    X190
    Y{far - 30}
    X50
    G00 Z20
    M30
  ]],
  prepare = { "quick-setup" },
  steps = {
    step { _"Start the program.", done = function(m) return m.mode == "running" end, point_at = "control.start" },
    step {
      _"Pause it, and notice that the spindle still turns.",
      done = function(m) return m.mode == "paused" end,
      point_at = "control.pause",
    },
    step { _"Resume.", done = function(m) return m.mode == "running" end, point_at = "control.resume" },
    step {
      _"Hit the emergency stop.",
      done = function(m) return m.mode == "emergency-stop" end,
      point_at = "control.emergency-stop",
    },
    step { _"Release it.", done = function(m) return m.mode == "idle" end, point_at = "control.emergency-stop" },
    step {
      _"Lift the cutter straight up, out of the wood.",
      done = function(m) return m.tip.z > 0 end,
      point_at = "control.jog.z+",
    },
    step {
      _"The stop may have cost steps, so home the machine.",
      done = function(m) return m.homed.all end,
      point_at = "control.home",
    },
  },
  solution = {
    { "start", wait = 8 }, "pause", { "resume", wait = 3 },
    "emergency-stop", "release-emergency-stop",
    { "jog-step", axis = "z", distance_mm = 10 }, "home",
  },
  mistakes = {
    mistake { without = "pause" },
    mistake { without = "release-emergency-stop" },
    mistake {
      answer = {
        { "start", wait = 8 }, "emergency-stop", "release-emergency-stop",
        { "jog-step", axis = "y", distance_mm = 10 },
      },
      finding = "spindle-off-cut",
    },
  },
  hints = {
    _"The same red button releases the stop.",
    _"A cutter that has stopped in the wood has only one safe way out.",
  },
}
