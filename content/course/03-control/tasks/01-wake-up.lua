return task {
  kind = "operate",
  title = _"Wake the machine",
  text = _[[
    The machine has just been switched on. Let it find its zero, then take the spindle out over the table. Watch
    which part moves for each axis.
  ]],
  vary = { x = range(200, 350, 50), y = range(150, 300, 50) },
  steps = {
    step { _"Home all the axes.", done = function(m) return m.homed.all end, point_at = "control.home" },
    step {
      _"On the Manual tab, hold X+ until machine X is past {x}.",
      done = function(m, v) return m.machine.x >= v.x end,
      point_at = "control.jog.x+",
    },
    step {
      _"Hold Y+ until machine Y is past {y}.",
      done = function(m, v) return m.machine.y >= v.y end,
      point_at = "control.jog.y+",
    },
  },
  solution = { "home", { "jog", axis = "x", wait = 16 }, "stop-jog", { "jog", axis = "y", wait = 14 }, "stop-jog" },
  mistakes = {
    mistake { without = "home" },
    mistake { answer = { "home", { "jog-step", axis = "x", distance_mm = 10 } } },
  },
  hints = { _"If the axis makes one hop and stops, a step is chosen. Choose Hold." },
  explanation = _[[
    Every working day begins with [homing](term:homing). After it, the control also stops each axis at the end of
    its travel.
  ]],
}
