local shelf = { 16, 12, 10, 8, 6, 4 }

---@param v Variant
---@param depth number
---@return number
local function level(v, depth) return v.width - 2 * depth * math.tan(math.rad(v.flank)) end

---@param width number
---@return number
local function largest_within(width)
  for _, diameter in ipairs(shelf) do
    if diameter <= width then return diameter end
  end
  return 0
end

---@param width number
---@param diameter number
---@return integer
local function passes(width, diameter) return math.ceil(width / diameter) end

return task {
  kind = "numeric",
  title = _"The narrowest level",
  text = _[[
    A groove is {width} mm wide at the surface and {depth} mm deep. Its straight flanks lean {flank}° from the radius,
    and its floor is flat. Rough it by the paper's method, in levels 2 mm apart and with no allowance. The flat cutters
    at hand are Ø4, 6, 8, 10, 12 and 16.
  ]],
  vary = { width = pick(24, 22, 26), depth = pick(12, 10), flank = pick(30, 32) },
  fields = function(v)
    local cutter = largest_within(level(v, v.depth))
    return {
      quantity { label = _"AB on the narrowest level", unit = _"mm", value = level(v, v.depth), within = 0.05 },
      quantity { label = _"Diameter of the cutter", unit = _"mm", value = cutter, within = 0.01 },
      quantity { label = _"Passes on the first level", value = passes(level(v, 2), cutter), within = 0.01 },
    }
  end,
  mistakes = function(v)
    local top = level(v, 2)
    return {
      mistake { answer = { top, 16, 2 }, why = _"One cutter roughs every level, so the lowest one decides." },
      mistake { with = { depth = v.depth / 2 }, why = _"Both flanks close in, each by the depth times the tangent." },
    }
  end,
  hints = {
    _"How much narrower does the groove get for each millimetre of depth?",
    _"Two passes follow the walls. Can they clear all of AB between them?",
  },
  explanation = _"A narrow floor costs passes on every level above it.",
}
