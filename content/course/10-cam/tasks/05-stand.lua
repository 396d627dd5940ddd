return task {
  kind = "cam",
  title = _"A stand",
  text = _[[
    Make the side of a book stand in one program: the recess {depth} mm deep, the two Ø8 holes right through, and the
    outline. T1 is a flat Ø10 cutter and T2 the drill. Only the waste is clamped, so the part must stay on tabs, no
    more than 3 mm high.
  ]],
  stock = board { 260, 170, 10, material = "birch" },
  tools = { flat(10), drill(8) },
  clamps = {
    clamp { from = { -20, 70 }, size = { 28, 25 }, height = 4 },
    clamp { from = { 252, 70 }, size = { 28, 25 }, height = 4 },
  },
  vary = { length = range(220, 235, 5), height = range(130, 145, 5), recess = range(80, 100, 10), depth = pick(3, 4, 5) },
  derive = function() return { tabs = 4, side = "outside", point = true } end,
  part = function(v)
    return {
      pocket { rectangle { from = { 50, 60 }, size = { v.recess, 40 }, radius = 6 }, depth = v.depth },
      hole { at = { 50, 40 }, diameter = 8, drilled = true },
      hole { at = { 190, 40 }, diameter = 8, drilled = true },
      outline {
        polygon { { 25, 20 }, { v.length, 20 }, { v.length, 65 }, { 90, v.height, ccw = 170 }, { 25, v.height, fillet = 20 } },
        tabs = 3,
      },
    }
  end,
  check = { matches_part(), no_crashes(), no_warnings("loose-part") },
  operations = function(v)
    return {
      operation { "drill", features = { 2, 3 }, tool = 2, depth_mm = 10, add_point = v.point },
      operation { "pocket", features = { 1 }, depth_mm = v.depth },
      operation { "outline", features = { 4 }, depth_mm = 10, side = v.side, tabs = v.tabs },
    }
  end,
  mistakes = {
    mistake { with = { tabs = 0 }, finding = "loose-part" },
    mistake { with = { side = "on" }, finding = "gouge" },
    mistake { with = { point = false }, finding = "too-shallow" },
  },
  hints = {
    _"Three operations, each with its own contours. Which must come last, and why?",
    _"A drill that stops at the underside leaves a cone. Is there a tick box for that?",
    _"What holds the part during the last pass of the outline?",
  },
}
