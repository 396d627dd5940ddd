return task {
  title = _"Change the numbers",
  text = _[[
    This program cuts an L-shaped groove, but for an older drawing. Change three numbers so that it cuts the one
    shown here.
  ]],
  stock = board { 120, 80, 16, material = "birch" },
  tools = { flat(6) },
  vary = { x = range(80, 100, 5), y = range(50, 65, 5), depth = range(3, 5) },
  part = function(v)
    return { groove { path = { { 20, 20 }, { v.x, 20 }, { v.x, v.y } }, width = 6, depth = v.depth } }
  end,
  starter = mistake { with = { x = 60, y = 40, depth = 1 } },
  solution = [[
    M03 S12000
    G00 X20 Y20 Z5
    G01 Z-{depth} F300
    X{x} F700
    Y{y}
    G00 Z5
    M30
  ]],
  mistakes = {
    mistake { with = { depth = 1 }, finding = "too-shallow" },
    mistake { replace = { "Z-", "Z" }, finding = "feature-missing" },
  },
  hints = {
    _"Click each line of the program and see which move it makes.",
    _"One number is the depth, one the corner and one the far end. Below the surface, Z is negative.",
  },
  explanation = _"A program is the drawing's sizes, put in the order in which the cutter visits them.",
}
