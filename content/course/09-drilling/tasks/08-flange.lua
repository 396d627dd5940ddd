local function on_circle(v, index)
  local angle = math.rad(60 * index)
  return { v.radius * math.cos(angle), v.radius * math.sin(angle) }
end

local function pecks_are_short(run)
  for _, move in ipairs(run.moves) do
    if move.kind == "feed" and math.min(move.from.z, 0) - move.to.z > 20.5 then return move.line end
  end
  return true
end

return task {
  title = _"Six deep holes on a circle",
  text = _[[
    Drill six Ø4 holes right through a block {thickness} mm thick. They are evenly spaced on a circle of radius
    {radius} round work zero, and the first is on the +X axis. The drill has a 118° point.
  ]],
  vary = { radius = range(30, 40, 2), thickness = range(28, 34, 2) },
  derive = function(v) return { depth = v.thickness + 2.2 } end,
  stock = function(v) return board { 100, 100, v.thickness, at = { -50, -50 }, material = "birch" } end,
  tools = { drill(4) },
  part = function(v)
    local holes = {}
    for index = 0, 5 do
      holes[index + 1] = hole { at = on_circle(v, index), diameter = 4, drilled = true }
    end
    return holes
  end,
  check = {
    matches_part(),
    no_crashes(),
    uses("G83"),
    rule { _"No peck goes deeper than five diameters.", test = pecks_are_short },
  },
  starter = [[
    G21 G17 G80 G90
    M03 S4000
    G00 Z20
    ({_"Your moves go here"})
    M30
  ]],
  solution = function(v)
    local lines = { "G21 G17 G80 G90", "M03 S4000", "G00 Z20", "G99 G83 X{radius} Y0 Z-{depth} R2 Q12 F250" }
    for index = 1, 5 do
      local at = on_circle(v, index)
      lines[#lines + 1] = "X" .. format_number(at[1]) .. " Y" .. format_number(at[2])
    end
    return { lines, "G80", "G00 Z20", "M30" }
  end,
  mistakes = {
    mistake { replace = { "G83", "G81", " Q12", "" }, finding = "code-missing" },
    mistake { replace = { "Q12", "Q30" }, finding = "rule-broken" },
    mistake { with = { depth = function(v) return v.thickness end }, finding = "too-shallow" },
  },
  hints = {
    _"The drawing gives distances from the centre. Which of them need a minus?",
    _"How many diameters deep are these holes?",
    _"Have you allowed for the drill's point?",
  },
}
