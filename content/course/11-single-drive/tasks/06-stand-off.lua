return task {
  kind = "numeric",
  title = _"The stand-off",
  text = _[[
    A pattern is a cone, from X0 Z{height} to X{2 * height} Z0. The operator touches the blank at X{x} Z{z}, and enters
    a depth of {depth} mm along Z. What is the [stand-off](term:stand-off) of the first rough contour? How many passes are
    there in all, if 1 mm is left for the finishing one?
  ]],
  vary = { height = pick(200, 180, 220), x = range(160, 240, 40), over = pick(44, 39, 52), depth = pick(8, 6, 10) },
  derive = function(v)
    return { z = v.height - v.x / 2 + v.over, passes = math.ceil((v.over - 1) / v.depth) + 1 }
  end,
  fields = function(v)
    return {
      quantity { label = _"Stand-off", unit = _"mm", value = v.over - v.depth, within = 0.05 },
      quantity { label = _"Passes", value = v.passes, within = 0.01 },
    }
  end,
  mistakes = function(v)
    return {
      mistake { answer = { v.over, v.passes }, why = _"That contour would only graze the touch point. Go one depth lower." },
      mistake { answer = { v.over - v.depth, v.passes - 1 }, why = _"Count the finishing pass, and a last thin rough one." },
    }
  end,
  hints = { _"How high is the cone at the X of the touch?", _"List the stand-offs, down to 1 and then 0." },
  explanation = _"Every rough contour comes from the same profile file. Only the shift changes.",
}
