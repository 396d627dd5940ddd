return task {
  kind = "numeric",
  title = _"Within reach",
  text = _[[
    You are cutting a rectangular panel out of a sheet with a Ø{d} cutter, whose centre must go round the outside
    of it. To be safe, keep that centre {margin} mm from both ends of each axis's travel. What is the largest
    panel that the Beaver can cut?
  ]],
  vary = { d = pick(8, 6, 10, 12), margin = range(5, 20, 5) },
  fields = function(v)
    return {
      quantity { label = _"Along X", unit = _"mm", value = 900 - 2 * v.margin - v.d },
      quantity { label = _"Along Y", unit = _"mm", value = 700 - 2 * v.margin - v.d },
    }
  end,
  mistakes = {
    mistake { with = { d = 0 }, why = _"The cutter's centre passes one radius outside each edge." },
    mistake { with = { margin = function(v) return v.margin / 2 end }, why = _"Each axis has two ends." },
  },
  hints = {
    _"Start from the travel in the lesson's table, not from the size of the machine's table.",
    _"Sketch one axis: margin, radius, panel, radius, margin.",
  },
}
