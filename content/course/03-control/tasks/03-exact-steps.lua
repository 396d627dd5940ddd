return task {
  kind = "operate",
  title = _"To the hundredth",
  text = _[[
    The machine is homed. Use steps to bring it to an exact place, in machine coordinates. If you overshoot, just
    step back.
  ]],
  vary = { x = range(32.5, 56.5, 3), y = range(21.2, 41.2, 5), down = pick(12.05, 11.03, 21.02) },
  prepare = { "home" },
  steps = {
    step {
      _"Bring X to {x}.",
      done = function(m, v) return near(m.machine.x, v.x, 0.004) end,
      point_at = "control.step.10",
    },
    step {
      _"Bring Y to {y}.",
      done = function(m, v) return near(m.machine.y, v.y, 0.004) end,
      point_at = "control.jog.y+",
    },
    step {
      _"Lower Z to -{down}.",
      done = function(m, v) return near(m.machine.z, -v.down, 0.004) end,
      point_at = "control.jog.z-",
    },
  },
  solution = function(v)
    return {
      { "jog-step", axis = "x", distance_mm = v.x },
      { "jog-step", axis = "y", distance_mm = v.y },
      { "jog-step", axis = "z", distance_mm = -v.down },
    }
  end,
  mistakes = {
    mistake { with = { x = function(v) return v.x + 0.5 end } },
    mistake { with = { down = function(v) return math.floor(v.down) end } },
  },
  hints = {
    _"Take the number digit by digit: tens, ones, tenths, hundredths.",
    _"If jogging has left you on an odd number, homing again gives a clean start.",
  },
}
