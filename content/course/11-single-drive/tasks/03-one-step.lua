return task {
  kind = "numeric",
  title = _"One step",
  text = _[[
    The feed is {feed} mm/min, τ is {tau} s, and the clutches have no delay. On a segment X goes {across} mm and Z goes
    {rise} mm. How high is one step, and how many pulses does the Z clutch get?
  ]],
  vary = { feed = pick(120, 60, 150), tau = pick(0.1, 0.2, 0.05), across = range(30, 50, 10), rise = pick(6, 8, 10) },
  derive = function(v) return { step = v.feed * v.tau / 60 } end,
  fields = function(v)
    return {
      quantity { label = _"Step s", unit = _"mm", value = v.step, percent = 1 },
      quantity { label = _"Pulses", value = round(v.rise / v.step, 1), within = 0.01 },
    }
  end,
  mistakes = function(v)
    return {
      mistake { answer = { 60 * v.step, v.rise / v.step / 60 }, why = _"The feed is per minute, and τ is in seconds." },
      mistake { answer = { v.step, v.across / v.step }, why = _"X leads, and is never pulsed. Count the steps of Z." },
    }
  end,
  hints = { _"How far does an engaged axis go in one second?", _"Z moves only during the pulses." },
  explanation = _"The number of pulses depends on the following axis alone. The slope only spaces them out.",
}
