local function level_cuts_keep(run, test)
  for _, move in ipairs(run.moves) do
    local along, across = math.abs(move.to.y - move.from.y), math.abs(move.to.x - move.from.x)
    if move.kind == "feed" and move.to.z < 0 and along + across > 10 and not test(move.feed, across > along) then
      return move.line
    end
  end
  return true
end

return task {
  kind = "cam",
  title = _"An engraved lid",
  text = _[[
    Engrave the lid of a clock case with the Ø6 ball cutter. Each groove is drawn as a closed shape, and its width
    decides its depth. The grain runs along Y. Feed at {feed} mm/min along it, and at half of that across it.
  ]],
  stock = board { 130, 110, 10, material = "birch", grain = 90 },
  tools = { ball(6) },
  vary = { feed = pick(300, 400, 500), pitch = pick(16, 14, 18), top = range(70, 78, 4) },
  derive = function() return { across = 50, strategy = "engrave" } end,
  part = function(v)
    local grooves = {
      groove {
        name = _"Border",
        path = rectangle { from = { 15, 15 }, size = { 100, 80 }, radius = 12 },
        profile = "ball",
        width = 6,
        depth = 1.5,
      },
    }
    for index = -1, 1 do
      local x = 65 + index * v.pitch
      grooves[#grooves + 1] = groove { from = { x, 35 }, to = { x, v.top }, profile = "ball", width = 6, depth = 0.8 }
    end
    return grooves
  end,
  check = {
    matches_part(),
    no_crashes(),
    rule {
      _"Across the grain, the feed is at most {feed / 2} mm/min.",
      test = function(run, v) return level_cuts_keep(run, function(feed, across) return not across or feed <= v.feed / 2 end) end,
      finding = "fast-across-grain",
    },
    rule {
      _"Along the grain, the feed is {feed} mm/min.",
      test = function(run, v) return level_cuts_keep(run, function(feed, across) return across or near(feed, v.feed) end) end,
      finding = "wrong-feed",
    },
  },
  operations = function(v)
    return {
      operation {
        v.strategy,
        features = { 1, 2, 3, 4 },
        depth_mm = 3,
        feed_mm_min = v.feed,
        across_grain_percent = v.across,
        side = "on",
      },
    }
  end,
  mistakes = {
    mistake { with = { across = 100 }, finding = "fast-across-grain" },
    mistake { with = { feed = 100 }, finding = "wrong-feed" },
    mistake { with = { strategy = "outline" }, finding = "gouge" },
  },
  hints = {
    _"One operation can take all the grooves. Its depth is only a limit: does yours stop the cutter short?",
    _"Both feeds are under Cutting mode. The second is a share of the first.",
  },
}
