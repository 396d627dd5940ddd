return task {
  kind = "numeric",
  title = _"Seconds and pulses",
  text = _[[
    The machine's [resolution](term:resolution) is 0.01 mm. Look at block N20. How far does the tool go, how long
    does that take at the programmed feed, and how many pulses does the X motor get?
  ]],
  vary = { start = range(20, 50, 10), length = range(120, 240, 30), feed = pick(600, 900, 1200, 300) },
  listing = [[
    N10 G00 X{start} Y40
    N20 G01 X{start + length} F{feed}
  ]],
  fields = function(v)
    return {
      quantity { label = _"Distance", unit = _"mm", value = v.length },
      quantity { label = _"Time", unit = _"s", value = 60 * v.length / v.feed, within = 0.1 },
      quantity { label = _"Pulses", value = v.length * 100 },
    }
  end,
  mistakes = {
    mistake { with = { length = function(v) return v.start + v.length end }, why = _"The move does not begin at X0." },
    mistake {
      with = { feed = function(v) return v.feed * 60 end },
      why = _"F is millimetres a minute, and the answer is in seconds.",
    },
  },
  hints = {
    _"Where does N10 leave the tool?",
    _"Distance divided by feed gives minutes. How many pulses make one millimetre?",
  },
  explanation = _[[
    {length} / {feed} × 60 = {60 * length / feed} s. A real move takes a little longer, since the axis has to
    speed up and slow down.
  ]],
}
