return task {
  kind = "cam",
  title = _"The drawing that leaks",
  text = _[[
    This drawing of a coaster came from a CAD program. Its recess must be {depth} mm deep, but CAM finds nothing to
    cut. Find out why, mend the drawing on the CAM page, and cut the recess.
  ]],
  stock = board { 120, 120, 12, material = "birch" },
  tools = { flat(8) },
  drawing = "coaster.dxf",
  vary = { depth = pick(4, 2, 5) },
  derive = function() return { strategy = "pocket" } end,
  part = function(v) return { pocket { rectangle { from = { 15, 15 }, size = { 90, 90 }, radius = 15 }, depth = v.depth } } end,
  operations = function(v) return { operation { v.strategy, features = { 1 }, depth_mm = v.depth, side = "on" } } end,
  mistakes = {
    mistake { with = { strategy = "outline" }, finding = "gouge" },
    mistake { with = { depth = 8 }, finding = "too-deep" },
  },
  hints = {
    _"What do the red rings mark? Zoom in on one with the wheel.",
    _"One of the buttons above the drawing joins ends. How wide a gap must it close?",
  },
  explanation = _"A gap too small to see is enough: an open line has no inside. In CAD, snap each end to the next.",
}
