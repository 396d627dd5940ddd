return task {
  kind = "laboratory",
  title = _"True, quick and gentle",
  text = _[[
    The finishing pass on the fairing is too rough. Choose n, the feed and τ so that it is true to {order.deviation} mm,
    takes at most {order.time} s, and spares the clutches.
  ]],
  laboratory = "drive",
  vary = {
    order = pick(
      { deviation = 0.2, time = 320, switchings = 1900, feed = 110 },
      { deviation = 0.25, time = 215, switchings = 1400, feed = 165 },
      { deviation = 0.15, time = 410, switchings = 2500, feed = 85 }
    ),
  },
  given = { contour = "hub-fairing", engage_delay = 0.04, release_delay = 0.03, pulses = "held" },
  starter = { segments = 16, feed = 300, tau = 0.2 },
  solution = function(v) return { segments = 100, feed = v.order.feed, tau = 0.08 } end,
  check = function(v)
    return {
      result { _"The deviation is at most {order.deviation} mm.", of = "max_deviation_mm", at_most = v.order.deviation },
      result { _"The pass takes at most {order.time} s.", of = "time_s", at_most = v.order.time, finding = "too-slow" },
      result {
        _"There are at most {order.switchings} switchings.",
        of = "switchings",
        at_most = v.order.switchings,
        finding = "too-many-switchings",
      },
    }
  end,
  mistakes = function(v)
    return {
      mistake { answer = { segments = 16 }, finding = "result-too-high" },
      mistake { answer = { feed = v.order.feed / 2, tau = 0.2 }, finding = "too-slow" },
      mistake { answer = { tau = 0.03 }, finding = "too-many-switchings" },
    }
  end,
  hints = {
    _"Which one input sets the time? Settle that first.",
    _"Raise n until the chord error is small beside the tolerance. Then take the longest τ that still keeps it.",
  },
  explanation = _"The time fixes the feed, and the tolerance fixes the step. So τ follows from the feed, as on the real lathe.",
}
