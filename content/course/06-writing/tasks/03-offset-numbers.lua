return task {
  kind = "numeric",
  title = _"Numbers for the offset path",
  text = _[[
    A panel runs from X0 to X{width}. It has a corner rounded to R{corner} and a hole of Ø{bore}. The cutter is
    Ø{d}. Work out the path of its centre.
  ]],
  vary = { width = range(140, 220, 20), corner = range(20, 45, 5), bore = range(30, 50, 4), d = pick(8, 6, 10, 12) },
  fields = function(v)
    return {
      quantity { label = _"X along the left edge", unit = _"mm", value = -v.d / 2 },
      quantity { label = _"X along the right edge", unit = _"mm", value = v.width + v.d / 2 },
      quantity { label = _"Radius at the corner", unit = _"mm", value = v.corner + v.d / 2 },
      quantity { label = _"Radius in the hole", unit = _"mm", value = (v.bore - v.d) / 2 },
    }
  end,
  mistakes = {
    mistake { with = { d = function(v) return 2 * v.d end }, why = _"Shift by the cutter's radius, not its diameter." },
    mistake {
      with = { d = function(v) return -v.d end },
      why = _"That puts the cutter on the part's side of the line.",
    },
    mistake { with = { d = 0 }, why = _"That is the contour itself." },
  },
  hints = { _"Draw the cutter as a circle that touches each edge from the waste side." },
}
