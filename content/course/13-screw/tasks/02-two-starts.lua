local length = 100
local clear = 3

---@param v Variant
---@param move RunMove
---@return boolean
local function cuts(v, move)
  local low, high = math.min(move.from.x, move.to.x), math.max(move.from.x, move.to.x)
  return move.kind ~= "rapid" and math.min(move.from.z, move.to.z) < v.diameter / 2 and high > -clear and low < length + clear
end

---A rule's test that asks `holds` of every cutting move.
---@param holds fun(move: RunMove, v: Variant): boolean
---@return fun(run: Run, v: Variant): boolean|integer
local function every_pass(holds)
  return function(run, v)
    for _, move in ipairs(run.moves) do
      if cuts(v, move) and not holds(move, v) then return move.line end
    end
    return true
  end
end

---@param run Run
---@param v Variant
---@return boolean
local function starts_are_opposite(run, v)
  local first, opposite = nil, false
  for _, move in ipairs(run.moves) do
    if cuts(v, move) then
      local angle = move.from.a - 360 * v.hand.sign * move.from.x / v.lead
      first = first or angle
      local apart = math.abs((angle - first + 180) % 360 - 180)
      if apart > 0.5 and apart < 179.5 then return false end
      opposite = opposite or apart > 90
    end
  end
  return opposite
end

return task {
  title = _"Two starts, there and back",
  text = _[[
    Cut a {hand.name} screw with two [starts](term:start) and a lead of {lead} mm in a bar of Ø{diameter} × 100. Each
    groove is one pass of the Ø6 ball, 2 mm deep, over the middle of the bar. Begin and end each pass beyond the bar's
    ends, and move the tip over the bar at 600 mm/min. The bar lies from X0, and Z0 is its axis.
  ]],
  stock = function(v) return bar { v.diameter, length } end,
  tools = { ball(6) },
  vary = {
    diameter = pick(40, 36, 44),
    lead = pick(40, 60, 30),
    hand = pick({ name = _"right-hand", sign = 1 }, { name = _"left-hand", sign = -1 }),
  },
  derive = function(v)
    local turn = 360 * 120 / v.lead
    return { z = v.diameter / 2 - 2, turn = turn, helix = math.sqrt(120 ^ 2 + ((v.diameter / 2 - 2) * math.rad(turn)) ^ 2) }
  end,
  check = {
    rule {
      _"Each pass is one block at full depth, from beyond one end to beyond the other.",
      test = every_pass(function(move, v)
        return near(move.from.z, v.z) and near(move.to.z, v.z) and near(move.from.y, 0) and near(move.to.y, 0)
          and math.min(move.from.x, move.to.x) <= -clear and math.max(move.from.x, move.to.x) >= length + clear
      end),
      finding = "pass-incomplete",
      mend = _"Go down beside the bar, at least the cutter's radius from its end. Z is the radius of the groove's bottom.",
    },
    rule {
      _"The lead and the hand are right.",
      test = every_pass(function(move, v)
        return near(move.to.a - move.from.a, 360 * v.hand.sign * (move.to.x - move.from.x) / v.lead, 0.5)
      end),
      finding = "wrong-lead",
      mend = _"A turns by 360° for each lead along X. On a right-hand screw the two rise together.",
    },
    rule { _"There are two grooves, half a turn apart.", test = starts_are_opposite, finding = "wrong-starts" },
    rule {
      _"The tip moves over the bar at 600 mm/min, within 3 %.",
      test = every_pass(function(move)
        local along = math.abs(move.to.x - move.from.x)
        local helix = math.sqrt(along ^ 2 + (move.to.z * math.rad(move.to.a - move.from.a)) ^ 2)
        return near(move.feed * helix, 600 * along, 18 * along)
      end),
      finding = "wrong-speed",
      mend = _"Under G94, F is the speed along X alone. Under G93 it is the speed divided by the helix's length.",
    },
    no_crashes(),
  },
  starter = [[
    G21 G17 G90 G94
    M03 S12000
    G00 X-10 Y0 A0
    ({_"Your moves go here"})
    M30
  ]],
  solution = [[
    G21 G17 G90 G94
    M03 S12000
    G00 X-10 Y0 A0
    Z{z}
    G93 G01 X110 A{hand.sign * turn} F{600 / helix}
    G00 A{hand.sign * turn + 180}
    G01 X-10 A180 F{600 / helix}
    G94 G00 Z40
    M30
  ]],
  mistakes = function(v)
    return {
      mistake { replace = { "G93 ", "" }, finding = "wrong-speed" },
      mistake { with = { turn = -v.turn }, finding = "wrong-lead" },
      mistake { with = { z = v.z + 1 }, finding = "pass-incomplete" },
      mistake { replace = { "A180 ", "A0 " }, finding = "wrong-lead" },
      mistake { replace = { "G01 X-10", "X-10" }, finding = "rapid-cut" },
    }
  end,
  hints = {
    _"From X-10 to X110 is 120 mm. How many degrees is that at this lead?",
    _"Beyond the far end, turn the bar to the second start. On the way back, A must change by just as much as before.",
  },
  explanation = _"The second groove is cut on the way back, so the program has almost no idle travel.",
}
