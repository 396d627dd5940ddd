return task {
  kind = "fault",
  title = _"The corner that splits",
  text = _[[
    The grain of this panel runs along X. The size comes out right, but one corner breaks off every time. Keep the
    conventional milling, and save the corner without losing time.
  ]],
  stock = function(v) return board { v.length + 4, v.width + 4, 12, at = { -2, -2 }, material = "pine", taped = true } end,
  tools = { flat { 10, flute = 30, stickout = 40 } },
  vary = { length = range(100, 140, 10), width = range(60, 80, 5) },
  part = function(v) return { outline { rectangle { from = { 0, 0 }, size = { v.length, v.width } } } } end,
  check = {
    matches_part(), no_crashes(), no_overload(), mills("conventional"), no_warnings("corner-split", "end-grain-too-fast"),
    finishes_in { seconds = function(v) return round(8 + (v.length + v.width) / 30, 1) end },
  },
  starter = mistake {
    answer = [[
      M03 S8500
      G00 X-8 Y-5 Z5
      G01 Z-12.5 F300
      X{length + 5} F3900
      Y{width + 5}
      X-5
      Y-8
      G00 Z5
      M30
    ]],
    finding = "corner-split",
  },
  solution = [[
    M03 S8500
    G00 X{length + 5} Y-8 Z5
    G01 Z-12.5 F300
    Y{width + 5} F3900
    X-5
    Y-5
    X{length + 8}
    G00 Z5
    M30
  ]],
  mistakes = {
    mistake { replace = { "F3900", "F1200" }, finding = "too-slow" },
    mistake { replace = { "S8500", "S5000" }, finding = "end-grain-too-fast" },
  },
  hints = {
    _"The cutter leaves end grain at two corners. What lies behind the one that survives?",
    _"A loop can begin at any of its four sides.",
  },
  explanation = _[[
    Begin with end grain. The allowance of the next side backs each corner, and is then cut away with its splinters.
  ]],
}
