return task {
  kind = "cam",
  title = _"A tray with an island",
  text = _[[
    The drawing is on the CAM page. Clear the tray {depth} mm deep, and leave the round island standing.

    1. Click the tray's edge, and then the circle.
    2. Press **Pocket**, and type the depth.
    3. Press **Simulate the Job** to see the cut, and then **Check**.
  ]],
  stock = board { 140, 100, 16, material = "birch" },
  tools = { flat(6) },
  vary = { length = range(100, 115, 5), island = range(24, 32, 4), depth = range(5, 8) },
  derive = function() return { strategy = "pocket", side = "outside" } end,
  part = function(v)
    return {
      pocket {
        rectangle { from = { 15, 15 }, size = { v.length, 70 }, radius = 12 },
        depth = v.depth,
        islands = { circle { centre = { 50, 50 }, diameter = v.island } },
      },
    }
  end,
  operations = function(v) return { operation { v.strategy, features = { 1 }, depth_mm = v.depth, side = v.side } } end,
  mistakes = {
    mistake { with = { depth = 3 }, finding = "too-shallow" },
    mistake { with = { strategy = "outline" }, finding = "gouge" },
    mistake { with = { strategy = "outline", side = "inside" }, finding = "leftover" },
  },
  hints = {
    _"An operation knows only the contours that were picked for it. Does it know about the circle?",
    _"To change an operation's contours, pick the right ones and press Use Picked.",
  },
}
