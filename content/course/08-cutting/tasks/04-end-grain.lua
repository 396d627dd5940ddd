return task {
  kind = "numeric",
  title = _"End grain and the machine's limit",
  text = _[[
    The end of a pine panel is trimmed by {depth} mm with a two-toothed Ø{diameter} cutter, which is strong enough.
    Take the thickest chip that end grain allows. What feed does that ask for at {rpm} rpm? The machine feeds at
    most 4 m/min: at what spindle speed is the chip the same?
  ]],
  vary = { diameter = pick(12, 10), depth = pick(2, 1.5, 2.5, 3), rpm = range(12000, 18000, 1000), grain = pick("end") },
  fields = function(v)
    local mode = calculate("wood", { diameter = v.diameter, depth = v.depth, rpm = v.rpm, grain = v.grain, width = 16 })
    return {
      quantity { label = _"Chip a", unit = _"mm", value = mode.chip_mm, percent = 2 },
      quantity { label = _"Feed per tooth Sz", unit = _"mm", value = mode.feed_per_tooth_mm, percent = 2 },
      quantity { label = _"Feed Vs", unit = _"m/min", value = mode.feed_m_min, percent = 2 },
      quantity { label = _"Speed at 4 m/min", unit = _"rpm", value = mode.rpm_for_chip, percent = 2 },
    }
  end,
  mistakes = {
    mistake { with = { grain = "along" }, why = _"That is for a long edge. End grain needs a thinner chip." },
    mistake {
      answer = function(v) return { 0.1, 0.1, 0.2 * v.rpm / 1000, 20000 } end,
      why = _"The chip is thinner than the feed per tooth: go through the exit angle.",
    },
  },
  hints = {
    _"On end grain the chip is not worked out from the waves. What does the lesson give?",
    _"The chip stays the same while the feed per tooth does.",
  },
  explanation = _"When the feed cannot go up, the speed must come down.",
}
