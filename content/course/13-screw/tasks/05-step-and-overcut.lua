---@param v Variant
---@return number
local function angle(v) return math.atan(v.lead / (2 * math.pi * v.radius)) end

---@param ball number
---@param cusp number
---@return number
local function step(ball, cusp) return 2 * math.sqrt(2 * ball * cusp - cusp ^ 2) end

return task {
  kind = "numeric",
  title = _"The step and the overcut",
  text = _[[
    A ball of Ø{diameter} finishes a groove with a lead of {lead} mm by the paper's method, for cusps of {cusp} mm. How
    far apart are its passes on the flat floor? Then it follows an upright wall, with its centre at a radius of
    {radius} mm. What is the [lead angle](term:lead-angle) there, and how deep does it cut into the wall?
  ]],
  vary = { diameter = pick(8, 6, 10), lead = pick(80, 70, 90), cusp = pick(0.03, 0.01, 0.05), radius = range(18, 24, 2) },
  fields = function(v)
    local ball = v.diameter / 2
    return {
      quantity { label = _"Step on the floor", unit = _"mm", value = step(ball, v.cusp), percent = 1 },
      quantity { label = _"Lead angle λ", unit = "°", value = math.deg(angle(v)), within = 0.2 },
      quantity { label = _"Overcut of the wall", unit = _"mm", value = ball / math.cos(angle(v)) - ball, percent = 3 },
    }
  end,
  mistakes = function(v)
    return {
      mistake { with = { diameter = 2 * v.diameter }, why = _"R in both formulas is the ball's radius." },
      mistake { with = { radius = v.radius / 2 }, why = _"One turn round the bar is 2·π·r long." },
    }
  end,
  hints = { _"The wall was meant to be R from the ball's centre. How far does the ball really clear?" },
  explanation = _"The overcut is many times the cusp, so finer passes alone cannot make this screw true.",
}
