return task {
  kind = "laboratory",
  title = _"Enough sections",
  text = _[[
    To save time on the measuring machine, the panel was measured in three sections. On the tab “Maps” the second part
    is right along those three, and wrong between them. Bring it within ±0.05 mm, with no more than 14 sections.
  ]],
  laboratory = "mould",
  vary = { variant = pick(1, 2, 3, 4) },
  given = function(v)
    return { source = "panel", variant = v.variant, warp = 0.4, noise = 0.01, points = 15, sinking = "auto", sink = 0 }
  end,
  starter = { sections = 3 },
  solution = { sections = 13 },
  check = {
    result {
      _"The whole panel is within ±0.05 mm.",
      of = "whole_mm",
      at_most = 0.05,
      mend = _"A patch cannot see what bulges between its sections.",
    },
    result { _"There are at most 14 sections.", of = "sections", at_most = 14, finding = "too-many-sections" },
  },
  mistakes = {
    mistake { answer = { sections = 5 }, finding = "result-too-high" },
    mistake { answer = { sections = 15 }, finding = "too-many-sections" },
  },
  hints = {
    _"On the tab “Lengthwise”, compare the true deviation with what the patches make of it.",
    _"Halving the spacing leaves about a quarter of the error.",
  },
  explanation = _"The first few sections gain the most. Later on, the probe's error and the cutter's cusps are all that is left.",
}
