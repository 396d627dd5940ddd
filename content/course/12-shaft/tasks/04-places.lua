return task {
  kind = "laboratory",
  title = _"Where to measure",
  text = _[[
    A fitter has taken three readings, all within easy reach at one end, and has run the corrected pass. Look at what
    came of it. Then cut again, measure better, and run the corrected pass.
  ]],
  laboratory = "shaft",
  vary = { variant = pick(3, 5, 8, 11, 14, 20) },
  given = function(v)
    return { setting = "hidden", variant = v.variant, length = 600, diameter = 300, division = 0.01, target = 296 }
  end,
  conceal = { "variant" },
  starter = { stage = "run", places = "0 0.05 0.1" },
  solution = { places = "0 0.5 1" },
  check = {
    result {
      _"The diameters spread by 0.03 mm at most.",
      of = "spread_mm",
      at_most = 0.03,
      mend = _"The curve is trustworthy only between the readings.",
    },
    result { _"There are at most five readings.", of = "readings", at_most = 5, finding = "too-many-readings" },
  },
  mistakes = {
    mistake { answer = { places = "0.9 0.95 1" }, finding = "result-too-high" },
    mistake { answer = { places = "0 0.2 0.4 0.6 0.8 1" }, finding = "too-many-readings" },
    mistake { answer = { stage = "written" }, finding = "not-finished" },
  },
  hints = {
    _"On the tab “First Pass”, compare the curve through the readings with the true surface.",
    _"Button 1 cuts afresh and clears the readings.",
  },
  explanation = _"A rounding of 0.005 mm stays that small between the readings, and grows a hundredfold far beyond them.",
}
