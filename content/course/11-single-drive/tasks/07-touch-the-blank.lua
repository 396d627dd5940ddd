return task {
  kind = "laboratory",
  title = _"Touch the blank",
  text = _[[
    On the tab “Lathe”, jog the tool to the blank and press Touch. Then enter a depth of cut along {way.name}. The tool
    bears a cut of {most} mm at most, measured along that axis, and there is time for {passes} passes. When the figures are right,
    press Start and watch the fairing come out.
  ]],
  laboratory = "drive",
  vary = {
    way = pick(
      { name = "Z", axis = "z", wood = 140, best = "300 200", hasty = "20 520" },
      { name = "X", axis = "x", wood = 88, best = "88 500", hasty = "310 20" }
    ),
    most = pick(20, 24, 16),
  },
  derive = function(v) return { passes = math.ceil(v.way.wood / v.most) + 3 } end,
  given = function(v) return { contour = "hub-fairing", segments = 64, along = v.way.axis, allowance = 1 } end,
  starter = { depth = 5 },
  solution = function(v) return { touch = v.way.best, depth = v.most } end,
  check = function(v)
    return {
      result {
        _"The first pass cuts at most {most} mm deep.",
        of = "first_cut_mm",
        at_most = v.most + 0.01,
        mend = _"Touch where the blank stands furthest from the contour along that axis, or enter a smaller depth.",
      },
      result { _"There are at most {passes} passes.", of = "passes", at_most = v.passes, finding = "too-many-passes" },
    }
  end,
  mistakes = function(v)
    return {
      mistake { answer = { touch = v.way.hasty }, finding = "result-too-high" },
      mistake { answer = { depth = 4 }, finding = "too-many-passes" },
      mistake { answer = { touch = "400 600" }, finding = "not-finished" },
    }
  end,
  hints = {
    _"Look at the section. Along the chosen axis, where is the wood over the contour thickest?",
    _"Touch anywhere, and read the warning: it names the place where the first pass would cut deepest.",
  },
  explanation = _"Where the contour runs nearly along the axis of the depth, a thin layer of wood is a long way through.",
}
