return task {
  title = _"Holes for shelf pins",
  text = _[[
    Drill the five Ø5 holes, {depth} mm deep and 32 mm apart, with a cycle. The whole program may have 14 blocks
    at most.
  ]],
  stock = board { 190, 70, 18, material = "birch" },
  tools = { drill(5) },
  vary = { x = range(22, 37, 5), y = pick(37, 28, 32), depth = range(9, 13) },
  part = function(v)
    local holes = {}
    for index = 0, 4 do
      holes[#holes + 1] = hole { at = { v.x + 32 * index, v.y }, diameter = 5, depth = v.depth, drilled = true }
    end
    return holes
  end,
  check = { matches_part(), no_crashes(), uses_cycle(), at_most_blocks(14) },
  starter = [[
    G21 G17 G80 G90
    M03 S4000
    G00 Z20
    ({_"Your moves go here"})
    M30
  ]],
  solution = [[
    G21 G17 G80 G90
    M03 S4000
    G00 Z20
    G99 G81 X{x} Y{y} Z-{depth} R3 F200
    X{x + 32}
    X{x + 64}
    X{x + 96}
    X{x + 128}
    G80
    G00 Z20
    M30
  ]],
  mistakes = {
    mistake { replace = { "R3", "R-3" }, finding = "rapid-cut" },
    mistake { replace = { "G81 X{x} Y{y}", "G81" }, finding = "gouge" },
    mistake { replace = { "X{x + 128}\n", "" }, finding = "feature-missing" },
  },
  hints = {
    _"The block that calls the cycle drills the first hole, so it needs that hole's place.",
    _"After that, a block needs only what changes.",
  },
}
