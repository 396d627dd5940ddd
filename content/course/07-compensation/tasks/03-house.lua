return task {
  title = _"The front of a birdhouse",
  text = _[[
    Cut this outline from 6 mm plywood. The cutter has been sharpened, and is now Ø{d}; row 1 of the tool table
    says so. Use compensation, and take your numbers straight from the drawing. The blank reaches 15 mm to the
    left of work zero and 15 mm in front of it.
  ]],
  stock = board { 130, 150, 6, at = { -15, -15 }, material = "plywood" },
  vary = { width = range(80, 100, 10), wall = range(65, 80, 5), peak = range(105, 120, 5), d = pick(7.64, 7.72, 7.56) },
  tools = function(v) return { flat(v.d) } end,
  part = function(v)
    return { outline { polygon { { 0, 0 }, { v.width, 0 }, { v.width, v.wall }, { v.width / 2, v.peak }, { 0, v.wall } } } }
  end,
  check = { matches_part(), no_crashes(), uses("G41", "G42") },
  starter = [[
    G21 G17 G40 G90
    M03 S12000
    G00 X-25 Y-25 Z5
    ({_"Your moves go here"})
    G00 Z20
    M30
  ]],
  solution = [[
    G21 G17 G40 G90
    M03 S12000
    G00 X-25 Y-25 Z5
    Z-7
    G41 D1 G01 X0 Y-10 F800
    Y{wall}
    X{width / 2} Y{peak}
    X{width} Y{wall}
    Y0
    X-10
    G40 X-25 Y-25
    G00 Z20
    M30
  ]],
  mistakes = {
    mistake { replace = { "G41", "G42" }, finding = "gouge" },
    mistake { replace = { "X-10\nG40", "G40" }, finding = "leftover" },
  },
  hints = {
    _"Choose a direction first; it decides between G41 and G42.",
    _"Begin the first side a little before its corner, and carry the last a little beyond.",
  },
}
