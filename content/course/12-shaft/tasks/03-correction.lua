---@param v Variant
---@return Inputs
local function lathe(v)
  return {
    setting = "known",
    drift = v.drift,
    angle = v.angle,
    length = 600,
    diameter = 2 * v.radius,
    target = 2 * v.radius - 0.8,
    division = 0.000001,
    stage = "written",
    places = "0 0.5 1",
  }
end

return task {
  kind = "numeric",
  title = _"Work out the correction",
  text = _[[
    A first pass began at the radius {radius} mm. Over L = 600 mm the tool drifts by Δ = {drift} mm at φ = {angle}°.
    The journal is to be turned to the radius {radius - 0.4} mm. How far must the cross slide move from where the first
    pass had it? A move towards the axis is negative.
  ]],
  laboratory = "shaft",
  given = lathe,
  conceal = { "correction_start_mm", "correction_middle_mm", "correction_end_mm", "correction", "shaft.nc" },
  vary = { radius = pick(150, 120, 180), drift = range(6, 9), angle = pick(92, 89, 93, 88) },
  fields = function(v)
    local pass = experiment("shaft", lathe(v))
    return {
      quantity { label = _"At the start", unit = _"mm", value = pass.correction_start_mm, within = 0.003 },
      quantity { label = _"In the middle", unit = _"mm", value = pass.correction_middle_mm, within = 0.003 },
      quantity { label = _"At the end", unit = _"mm", value = pass.correction_end_mm, within = 0.003 },
    }
  end,
  mistakes = function(v)
    local radial = v.drift * math.cos(math.rad(v.angle))
    return {
      mistake {
        answer = { -0.4, -0.4 - radial / 2, -0.4 - radial },
        why = _"That mends only the cone. The drift along the surface changes the radius too.",
      },
      mistake { answer = { -0.8, -0.8, -0.8 }, why = _"The slide moves by the change of radius, not of diameter." },
    }
  end,
  hints = {
    _"How far has the tool drifted at the start, in the middle and at the end?",
    _"Put each of those u into the formula for c(z), with the angle in degrees.",
  },
  explanation = _"The three values do not lie on a straight line, so a single taper would not do.",
}
