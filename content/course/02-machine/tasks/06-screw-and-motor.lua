return task {
  kind = "numeric",
  title = _"A screw and its motor",
  text = _[[
    An axis has a screw with a [lead](term:lead) of {lead} mm. Its motor takes {pulses} pulses for one turn. How
    far does one pulse move the axis, and how fast must the motor turn for a feed of {feed} mm/min?
  ]],
  vary = { lead = pick(5, 4, 10), pulses = pick(1000, 2000, 500), feed = range(1200, 3600, 400) },
  fields = function(v)
    return {
      quantity { label = _"One pulse", unit = _"mm", value = v.lead / v.pulses, percent = 1 },
      quantity { label = _"Motor speed", unit = _"rpm", value = v.feed / v.lead, percent = 1 },
    }
  end,
  mistakes = {
    mistake { with = { lead = 1 }, why = _"One turn moves the axis by the lead, not by 1 mm." },
    mistake { with = { feed = function(v) return v.feed / 60 end }, why = _"That is turns a second." },
  },
  hints = {
    _"One turn is so many pulses, and also so many millimetres.",
    _"How many turns does it take to cover one minute's travel?",
  },
  explanation = _"A longer lead gives more speed from the same motor, but a coarser step.",
}
