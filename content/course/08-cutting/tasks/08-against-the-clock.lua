---A slot down the middle of the pocket and a loop round it, in each of `passes` layers.
---@param length number
---@param passes integer
---@param feed number
---@param plunge number
---@return table
local function clearing(length, passes, feed, plunge)
  local far = "X" .. format_number(12 + length, 3)
  local lines = { "M03 S12000", "G00 X18 Y29 Z1" }
  for pass = 1, passes do
    lines[#lines + 1] = {
      "G01 Z-" .. format_number(12 * pass / passes, 3) .. " F" .. plunge,
      far .. " F" .. format_number(feed, 0), "Y23", "X18", "Y35", far, "Y29", "X18",
    }
  end
  return { lines, "G00 Z5", "M30" }
end

return task {
  title = _"Against the clock",
  text = _[[
    Clear this pocket in birch as fast as you can, without breaking the cutter. The machine feeds at most 4000
    mm/min. The program below is safe, and far too slow. Once you are within the time, see how far below it you can
    get.
  ]],
  stock = board { 140, 60, 20, material = "birch" },
  tools = { flat { 6, flute = 22, stickout = 30 } },
  machine = "beaver-9at",
  vary = { length = range(80, 110, 5), passes = pick(2), feed = pick(4000) },
  part = function(v) return { pocket { rectangle { from = { 15, 20 }, size = { v.length, 18 } }, depth = 12 } } end,
  check = {
    matches_part(), no_crashes(), no_overload(),
    finishes_in { seconds = function(v) return round(7 + v.length / 8, 1) end },
  },
  starter = function(v) return clearing(v.length, 4, 800, 200) end,
  solution = function(v) return clearing(v.length, v.passes, v.feed, 600) end,
  mistakes = {
    mistake { with = { passes = 1 }, finding = "tool-overload" },
    mistake { with = { passes = 4 }, finding = "too-slow" },
    mistake { with = { feed = 1500 }, finding = "too-slow" },
  },
  hints = {
    _"Halving the number of passes and doubling the feed save the same time. Which adds less load?",
    _"Find the move that sets the peak on the plot. Must the others be as shallow as it is?",
  },
  explanation = _[[
    Feed is cheap and depth is dear: use all the feed that the machine has, then as much depth as the cutter bears.
  ]],
}
