return task {
  kind = "numeric",
  title = _"From the tooth to F",
  text = _[[
    A Ø{diameter} cutter with {teeth} teeth turns at {rpm} rpm. Each tooth should advance {chip_load} mm. What feed
    goes into the program, and what is the [cutting speed](term:cutting-speed)?
  ]],
  vary = {
    diameter = pick(6, 8, 10, 12),
    teeth = pick(2, 3),
    rpm = range(6000, 8000, 500),
    chip_load = pick(0.15, 0.12, 0.16),
  },
  fields = function(v)
    local mode = calculate("speeds", { diameter = v.diameter, teeth = v.teeth, rpm = v.rpm, chip_load = v.chip_load })
    return {
      quantity { label = _"Feed F", unit = _"mm/min", value = mode.feed_mm_min, percent = 1 },
      quantity { label = _"Cutting speed V", unit = _"m/s", value = mode.cutting_speed_m_s, percent = 2 },
    }
  end,
  mistakes = {
    mistake { with = { teeth = 1 }, why = _"Every tooth takes its own bite in each turn." },
    mistake {
      with = { diameter = function(v) return v.diameter / 2 end },
      why = _"In one turn a tooth travels π times the diameter, not the radius.",
    },
  },
  hints = {
    _"How many teeth pass through the wood in one minute?",
    _"How far does a tooth travel in one turn? Then mind the units: metres, and seconds.",
  },
  explanation = _"F and S belong together. Raise S alone, and every tooth gets less to cut.",
}
