local function listed_as(diameter)
  return { "set-tool", number = 1, tool = { diameter_mm = diameter } }
end

return task {
  kind = "operate",
  title = _"Bring the size in",
  text = _[[
    The job is set up. The last tile from this program should have been 60 mm wide, but measured {60 + loss} mm.
    The tool table lists T1 as Ø8. Make a good tile without touching the program.
  ]],
  stock = board { 90, 70, 6, at = { -15, -15 }, material = "plywood" },
  vary = { loss = range(0.4, 0.8, 0.1) },
  derive = function(v) return { entered = 8 - v.loss } end,
  tools = function(v) return { flat { 8 - v.loss, listed = 8 } } end,
  listing = [[
    G21 G17 G40 G90
    M03 S12000
    G00 X-25 Y-25 Z5
    Z-7
    G41 D1 G01 X0 Y-10 F1500
    Y40
    X60
    Y0
    X-10
    G40 X-25 Y-25
    G00 Z20
    M30
  ]],
  part = { outline { rectangle { from = { 0, 0 }, size = { 60, 40 } } } },
  within = 0.05,
  prepare = { "quick-setup", listed_as(8) },
  steps = {
    step {
      _"Correct T1 in the tool table, on the Setup tab.",
      done = function(m, v)
        local tool = m.tools.T1
        return tool ~= nil and near(tool.diameter + tool.diameter_wear, 8 - v.loss, 0.05)
      end,
      point_at = "control.tools",
    },
    step {
      _"Run the program to its end.",
      done = function(m) return m.did.finished ~= nil end,
      point_at = "control.start",
    },
  },
  solution = function(v) return { listed_as(v.entered), "start" } end,
  mistakes = {
    mistake { without = "set-tool" },
    mistake { with = { entered = function(v) return 8 + v.loss end } },
    mistake { with = { entered = function(v) return 8 - v.loss / 2 end } },
  },
  hints = { _"The table holds a diameter. By how much did the whole width miss?" },
}
