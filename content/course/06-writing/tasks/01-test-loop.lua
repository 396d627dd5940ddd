return task {
  title = _"A loop with one slow side",
  text = _[[
    To test a cutter, the spindle runs round a rectangle, and only one side of it meets a sample of wood. From X0
    Y0 go to X{a} Y0, X{a} Y{b}, X0 Y{b} and back to the start, all by G01 and without moving Z. The far side,
    along Y{b}, is the cut: take it at F{slow}, and the other three at F1500.
  ]],
  vary = { a = range(120, 180, 10), b = range(50, 90, 10), slow = range(400, 700, 100) },
  check = function(v)
    local function feeds_are_right(run)
      for _, move in ipairs(run.moves) do
        local cuts = near(move.from.y, v.b) and near(move.to.y, v.b)
        if move.kind ~= "rapid" and not near(move.feed, cuts and v.slow or 1500) then return move.line end
      end
      return true
    end
    return {
      follows_path { rectangle { from = { 0, 0 }, size = { v.a, v.b } } },
      rule { _"The far side runs at F{slow}, and the others at F1500.", test = feeds_are_right },
      ends_at { x = 0, y = 0 },
    }
  end,
  starter = [[
    G21 G17 G40 G49 G54 G80 G90
    M03 S9000
    ({_"Your moves go here"})
    M30
  ]],
  solution = [[
    G21 G17 G40 G49 G54 G80 G90
    M03 S9000
    G01 X{a} F1500
    Y{b}
    X0 F{slow}
    Y0 F1500
    M30
  ]],
  mistakes = {
    mistake { replace = { "Y0 F1500", "Y0" }, finding = "rule-broken" },
    mistake { replace = { "Y0 F1500\n", "" }, finding = "path-missing" },
  },
  hints = { _"A feed acts from the block that it stands in, and stays until you change it." },
}
