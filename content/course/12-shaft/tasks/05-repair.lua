---@param v Variant
---@return Inputs
local function lathe(v)
  return { setting = "hidden", variant = v.variant, length = v.length, diameter = 300, division = 0.01 }
end

return task {
  kind = "laboratory",
  title = _"Repair the journal",
  text = _[[
    The whole job is yours. Cut the first pass, measure, choose the diameter and the feed of the second pass, and run
    it. The owner wants as much of the shaft left as can be.
  ]],
  laboratory = "shaft",
  vary = { variant = range(61, 120), length = pick(600, 500, 800) },
  derive = function(v)
    local inputs = lathe(v)
    inputs.stage, inputs.places, inputs.division = "cut", "0 0.5 1", 0.000001
    return { largest = experiment("shaft", inputs).largest_diameter_mm }
  end,
  given = lathe,
  conceal = { "variant" },
  starter = { target = 299, feed = 0.3 },
  solution = function(v)
    return { stage = "run", places = "0 0.5 1", target = round(v.largest - 0.03, 0.01), feed = 0.12 }
  end,
  check = function(v)
    return {
      result { _"The diameters spread by 0.03 mm at most.", of = "spread_mm", at_most = 0.03 },
      result {
        _"The roughness is Ra 0.63 or finer.",
        of = "roughness_ra_um",
        at_most = 0.63,
        finding = "too-rough",
        mend = _"Lower the feed.",
      },
      rule {
        _"The journal is at most 0.06 mm thinner than the thinnest place of the first pass.",
        test = function(r) return r.diameter_mm ~= nil and r.diameter_mm >= v.largest - 0.06 end,
        finding = "too-thin",
        mend = _"See which diameter will still clean up.",
      },
    }
  end,
  mistakes = {
    mistake { answer = { target = 299 }, finding = "too-thin" },
    mistake { answer = { target = 300.1 }, finding = "target-too-large" },
    mistake { answer = { feed = 0.2 }, finding = "too-rough" },
  },
  hints = {
    _"After three readings the laboratory names the largest diameter that cleans up.",
    _"Turn the lesson's formula for Ra round, to find the feed.",
  },
  explanation = _"The lathe is as crooked as before, and the journal is a cylinder. The program made up the difference.",
}
