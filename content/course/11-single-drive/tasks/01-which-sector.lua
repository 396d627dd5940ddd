return task {
  kind = "numeric",
  title = _"A line of the profile file",
  text = _[[
    A segment runs from X{x} Z{z} to X{x + way.x} Z{z + way.z}. Which sector and which slope go into its line of the
    profile file?
  ]],
  vary = {
    x = range(120, 200, 20),
    z = range(300, 400, 25),
    way = pick(
      { x = -4, z = -10, sector = 4 },
      { x = 5, z = -12, sector = 6 },
      { x = 12, z = -3, sector = 8 },
      { x = -11, z = -6, sector = 2 },
      { x = 7, z = -9, sector = 6 }
    ),
  },
  derive = function(v) return { slope = math.deg(math.atan(v.way.z, v.way.x)) % 180 } end,
  fields = function(v)
    return {
      quantity { label = _"Sector", value = v.way.sector, within = 0.01 },
      quantity { label = _"Slope", unit = "°", value = v.slope, within = 0.1 },
    }
  end,
  mistakes = function(v)
    return {
      mistake { answer = { v.way.sector, v.slope + 180 }, why = _"That is the direction of travel. A slope is under 180°." },
      mistake { answer = { 10 - v.way.sector, 180 - v.slope }, why = _"Mind the signs of the two travels." },
    }
  end,
  hints = {
    _"How far does each axis go, and which way? Sketch the segment.",
    _"The tangent of the slope is the travel along Z over that along X. If the angle is negative, add 180°.",
  },
  explanation = _"The sector tells the control which clutch to hold and which to pulse. The ends tell it which way.",
}
