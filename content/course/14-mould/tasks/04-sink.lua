return task {
  kind = "laboratory",
  title = _"The cutter cuts air",
  text = _[[
    The measurements are good, and the path is corrected. Yet a part of the panel has not changed at all. Find out why,
    and set the [sink](term:sink). The mould's facing is thin, so take no more than is needed.
  ]],
  laboratory = "mould",
  vary = { variant = pick(2, 3, 5, 6) },
  given = function(v)
    return {
      source = "panel", variant = v.variant, warp = 0.4, noise = 0.01, sections = 13, places = "", points = 15,
      sinking = "set",
    }
  end,
  starter = { sink = 0 },
  solution = function(v) return { sink = experiment("mould", { variant = v.variant }).sink_mm } end,
  check = {
    result {
      _"The whole panel is within ±0.05 mm.",
      of = "whole_mm",
      at_most = 0.05,
      mend = _"Where the path rises above the old surface, the mould stays as it was.",
    },
    rule {
      _"The sink is at most 0.03 mm more than is needed.",
      test = function(run) return run.sink_mm <= 0.03 - run.lowest_mm end,
      finding = "sunk-too-far",
    },
  },
  mistakes = {
    mistake { answer = { sink = 0.1 }, finding = "result-too-high" },
    mistake { answer = { sink = 0.8 }, finding = "sunk-too-far" },
  },
  hints = {
    _"Compare the two maps. Which colour has gone, and which has stayed?",
    _"On the tab “Lengthwise”, no point of the corrected pass may lie above the old one.",
  },
  explanation = _"The sink equals the most negative deviation. It changes no shape, but it uses up the mould.",
}
