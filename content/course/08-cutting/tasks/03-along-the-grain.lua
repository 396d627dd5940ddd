return task {
  kind = "numeric",
  title = _"A mode, step by step",
  text = _[[
    The long edge of a dry pine panel, {width} mm thick, is trimmed by {depth} mm in conventional milling. The
    cutter has Ø{diameter}, two teeth, a runout of 0.05 mm and a stick-out of 40 mm, and turns at {rpm} rpm. The
    waves may be {roughness} mm deep.

    Take δ = 60°, α = 1.5, σ = 90 MPa and a safety factor of {safety}. Work by [the lesson](lesson:cutting), and
    keep three digits. Each step is checked by itself, so you can check as you go.
  ]],
  vary = {
    diameter = pick(12, 10),
    depth = pick(3, 1.5, 2, 2.5),
    width = range(18, 30, 2),
    roughness = pick(0.08, 0.1, 0.06),
    rpm = range(8000, 14000, 1000),
    safety = pick(2, 1.5),
    grain = pick("along"),
  },
  fields = function(v)
    local mode = calculate("wood", {
      diameter = v.diameter, depth = v.depth, width = v.width, roughness = v.roughness, rpm = v.rpm,
      safety = v.safety, grain = v.grain,
    })
    local function step(label, unit, value)
      return quantity { label = label, unit = unit, value = value, percent = 2.5 }
    end
    return {
      step(_"Sz₁ by roughness", _"mm", mode.feed_per_tooth_by_roughness_mm),
      step(_"Exit angle φ", _"rad", mode.exit_angle_rad),
      step(_"Chip a₁ by roughness", _"mm", mode.chip_by_roughness_mm),
      step(_"Cutting speed V", _"m/s", mode.cutting_speed_m_s),
      step(_"Angle to the grain ψ", "°", mode.grain_angle_deg),
      step(_"Edge force p", _"N/mm", mode.edge_force_n_mm),
      step(_"Pressure k", _"MPa", mode.chip_pressure_mpa),
      step(_"Edge in the wood B", _"mm", mode.loaded_edge_mm),
      step(_"Allowed force F₂", _"N", mode.allowed_force_n),
      step(_"Chip a₂ by strength", _"mm", mode.chip_by_strength_mm),
      step(_"Feed per tooth Sz", _"mm", mode.feed_per_tooth_mm),
      step(_"Feed Vs", _"m/min", mode.feed_m_min),
    }
  end,
  mistakes = {
    mistake { with = { safety = 1 }, why = _"That leaves out the safety factor." },
    mistake { with = { grain = "end" }, why = _"That is for end grain, and this edge runs along the grain." },
  },
  hints = {
    _"φ goes into the formulas in radians, and ψ is half of it.",
    _"The formula for k takes V′, not V.",
    _"Two limits give two chips. Which of them keeps within both?",
  },
  explanation = _[[
    Now type the same numbers into [the calculator](page:calculators), and see what the machine's own limits make of
    this feed.
  ]],
}
