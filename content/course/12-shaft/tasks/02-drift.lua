---@param v Variant
---@return Inputs
local function lathe(v)
  return { setting = "hidden", variant = v.variant, diameter = v.diameter, stage = "cut", places = "0 0.5 1" }
end

return task {
  kind = "numeric",
  title = _"Find the drift",
  text = _[[
    The first pass is cut. The micrometer shows Ø{first} at the start, Ø{middle} in the middle and Ø{last} at the end.
    Work out the drift and its angle.
  ]],
  laboratory = "shaft",
  given = lathe,
  conceal = { "variant", "drift_mm", "angle_deg", "waist_z_mm", "drift" },
  vary = { variant = range(2, 60), diameter = pick(300, 260, 340) },
  derive = function(v)
    local found = experiment("shaft", lathe(v))
    return {
      first = found.diameter_1_mm,
      middle = found.diameter_2_mm,
      last = found.diameter_3_mm,
      drift = found.drift_mm,
      angle = found.angle_deg,
    }
  end,
  fields = function(v)
    return {
      quantity { label = _"Drift Δ", unit = _"mm", value = v.drift, within = 0.05 },
      quantity { label = _"Angle φ", unit = "°", value = v.angle, within = 0.1 },
    }
  end,
  mistakes = function(v)
    return {
      mistake { answer = { 2 * v.drift, v.angle }, why = _"The formulas take radii. Halve the diameters first." },
      mistake { answer = { v.drift / math.sqrt(2), v.angle }, why = _"There is a factor of 2 under the root." },
      mistake { answer = { v.drift, math.rad(v.angle) }, why = _"That is in radians. Give it in degrees." },
    }
  end,
  hints = {
    _"A micrometer shows diameters. What do the formulas of the lesson take?",
    _"Square the three radii and keep every digit: the answer is in the last ones.",
  },
  explanation = _"Several millimetres of drift showed as a few hundredths. That is why the drift is known only roughly.",
}
