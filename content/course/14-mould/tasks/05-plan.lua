return task {
  kind = "laboratory",
  title = _"A plan of measurement",
  text = _[[
    This panel warps by 0.6 mm. A colleague has measured its middle very thoroughly, and the verdict is good. But the
    customer will check the whole panel. Make a better plan: you may touch the part 150 times.
  ]],
  laboratory = "mould",
  vary = { variant = pick(1, 3, 4) },
  given = function(v)
    return { source = "panel", variant = v.variant, warp = 0.6, noise = 0.005, sinking = "auto", sink = 0 }
  end,
  starter = { places = "100 120 140 160 180 200", points = 29 },
  solution = { places = "", sections = 17, points = 10 },
  check = {
    result {
      _"The whole panel is within ±0.05 mm.",
      of = "whole_mm",
      at_most = 0.05,
      mend = _"Look on the second map for where the error is: beyond the sections, between them, or along them.",
    },
    result { _"There are at most 150 points.", of = "points", at_most = 150, finding = "too-many-points" },
  },
  mistakes = {
    mistake { answer = { sections = 6, points = 29 }, finding = "result-too-high" },
    mistake { answer = { points = 15 }, finding = "too-many-points" },
  },
  hints = {
    _"Outside the measured area the correction fades away. Clear the list of X to space the sections evenly.",
    _"Does the warp bend more along the panel, or across it? Spend the points there.",
  },
  explanation = _"Measure right up to the edges, and most closely in the direction in which the warp bends most.",
}
