---@param v Variant
---@return number
local function turn(v) return 360 * v.travel / v.lead end

---@param v Variant
---@return number
local function helix(v) return math.sqrt(v.travel ^ 2 + (v.radius * math.rad(turn(v))) ^ 2) end

return task {
  kind = "numeric",
  title = _"A helix in one block",
  text = _[[
    A right-hand groove has a [lead](term:lead) of {lead} mm. One pass goes from X0 A0 to X{travel}, with the cutter's
    tip at Z{radius}. The tip should move over the bar at {speed} mm/min. Find the rest of the block for G93.
  ]],
  vary = { lead = pick(40, 60, 80), travel = pick(120, 240, 180), radius = range(16, 24, 2), speed = pick(900, 600, 1200) },
  fields = function(v)
    return {
      quantity { label = _"A at the end", unit = "°", value = turn(v), within = 0.5 },
      quantity { label = _"Length of the helix", unit = _"mm", value = helix(v), percent = 0.5 },
      quantity { label = "F", value = v.speed / helix(v), percent = 1 },
    }
  end,
  mistakes = function(v)
    return {
      mistake {
        answer = { turn(v), v.travel, v.speed / v.travel },
        why = _"The tip also goes round the bar, and that is most of its way.",
      },
      mistake {
        answer = { turn(v), helix(v), helix(v) / v.speed },
        why = _"That is the time of the move in minutes. Under G93, F is one divided by that time.",
      },
    }
  end,
  hints = {
    _"How many turns does the bar make, and how far round does the tip go in each?",
    _"Unroll the bar, and the helix is the long side of a right triangle.",
  },
  explanation = _"A deeper pass has a shorter helix, so every pass needs an F of its own.",
}
