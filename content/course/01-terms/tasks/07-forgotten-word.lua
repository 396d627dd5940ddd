return task {
  kind = "fault",
  title = _"A forgotten word",
  text = _[[
    The first groove is cut properly, but the second would break the cutter. One word is missing. Put it in.
  ]],
  stock = board { 120, 80, 16, material = "birch" },
  tools = { flat(6) },
  vary = { x = range(80, 100, 5), y = range(50, 60, 5) },
  part = function(v)
    return {
      groove { name = _"Near groove", from = { 20, 25 }, to = { v.x, 25 }, width = 6, depth = 3 },
      groove { name = _"Far groove", from = { 20, v.y }, to = { v.x, v.y }, width = 6, depth = 3 },
    }
  end,
  starter = mistake { replace = { "N70 G01", "N70" }, finding = "rapid-cut" },
  solution = [[
    N10 M03 S12000
    N20 G00 X20 Y25 Z5
    N30 G01 Z-3 F300
    N40 X{x} F700
    N50 G00 Z5
    N60 X20 Y{y}
    N70 G01 Z-3 F300
    N80 X{x} F700
    N90 G00 Z5
    N100 M30
  ]],
  mistakes = {
    mistake { replace = { "N70 G01", "N70", "N80", "N80 G01" }, finding = "rapid-cut" },
    mistake { replace = { "N50 G00 Z5\n", "" }, finding = "gouge" },
  },
  hints = { _"Beside each block, note which G code is in force.", _"An F word alone does not end a rapid." },
  explanation = _"G00 is [modal](term:modal) too. After every lift, the way back into the wood needs G01 again.",
}
